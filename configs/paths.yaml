# Watch people from the side, sharply enough to recognize them, on the routes of paths.csv and on one more.
scene:
  units: m
  up: z
  parts:
    - file: ../scenes/robot-cell.obj
cameras:
  count: 3
  resolution: [640, 480]
  simulated_width: 320
objective:
  type: paths
  full_px_per_m: recognize
  paths_file: paths.csv
  paths:
    - {name: service, points: [[1, 5.5], [4.6, 5.5]], weight: 0.5}
