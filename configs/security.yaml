# A security plan: see the room, identify the faces that come in by the door, and keep a corner out of every image.
scene:
  units: m
  up: z
  parts:
    - file: ../scenes/robot-cell.obj
cameras:
  count: 4
  resolution: [1920, 1080]
  simulated_width: 320
  fov_deg: 65
objective:
  type: coverage
  above_floor_m: 1.6
  min_px_per_m: discern
  zones:
    - {name: door, min: [0.3, 0.1, 0], max: [1.7, 0.8, 3], weight: 10, min_px_per_m: characterize, facing: [0, 1]}
  privacy_zones:
    - {name: lockers, corners: [[3.8, 6], [5, 6], [5, 4.8]], height: [0, 2]}
