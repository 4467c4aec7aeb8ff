# Surveillance at face height: observe people everywhere, identify them at the door, and see the bench twice.
scene:
  units: m
  up: z
  parts:
    - file: ../scenes/robot-cell.obj
cameras:
  count: 3
  resolution: [640, 480]
  simulated_width: 320
  fov_deg: 65
objective:
  type: coverage
  above_floor_m: 1.6
  min_px_per_m: observe
  zones:
    - {name: door, min: [0.3, 0, 0], max: [1.7, 1, 3], weight: 5, min_px_per_m: identify}
    - {name: bench, min: [1.4, 1.8, 0], max: [3.8, 3.1, 3], weight: 2, k: 2}
