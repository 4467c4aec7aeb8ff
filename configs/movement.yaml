# The person walks along the workbench and to the shelf while the robot swings to the conveyor and back.
scene:
  units: m
  up: z
  parts:
    - file: ../scenes/robot-cell.obj
      moving: [person]
      facing_deg: 55
      waypoints: [[1.2, 1.8, 0], [3.5, 1.8, 0], [1.2, 1.8, 0], [1.2, 3.9, 0], [1.2, 1.8, 0]]
      frames: 8
    - file: ../scenes/arm.urdf
      translate: [2.5, 3.6, 0.7]
      joints_file: movement-joints.csv
  # The URDF arm takes the place of the cell's own.
  ignore: ["robot_*"]
cameras:
  count: 6
objective:
  frames: worst   # or mean
