# Carve as much of the robot cell as four silhouette cameras can.
scene:
  units: m
  up: z
  parts:
    - file: ../scenes/robot-cell.obj
cameras:
  count: 4
objective:
  type: visual-hull
