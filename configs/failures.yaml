# Keep the cell carved when any one camera fails.
scene:
  units: m
  up: z
  parts:
    - file: ../scenes/robot-cell.obj
cameras:
  count: 5
objective:
  type: visual-hull
  survive_failures: 1
