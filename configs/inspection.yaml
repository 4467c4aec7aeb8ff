# See as much of the robot arm's surface as possible, at 50° from its normal or less and at 8 pixels to the centimetre.
scene:
  units: m
  up: z
  parts:
    - file: ../scenes/robot-cell.obj
cameras:
  count: 4
  resolution: [1920, 1080]
  focal_mm: 8
  sensor_mm: [5.6, 3.15]
  mount:
    surfaces: {above_floor_m: [0.5, 3]}
objective:
  type: coverage
  objects: ["robot*"]
  max_view_angle_deg: 50
  min_px_per_m: 800
