# How well can the cameras bound the gap between the robot and a person who walks past the bench?
scene:
  units: m
  up: z
  parts:
    - file: ../scenes/robot-cell.obj
      moving: [person]
      waypoints: [[1.0, 1.2, 0], [1.3, 2.0, 0], [2.8, 1.7, 0]]
      frames: 3
cameras:
  count: 6
  # From above alone, the space under the bench could always hide someone.
  mount:
    surfaces: {above_floor_m: [0.3, 3]}
objective:
  type: distance
  robot: ["robot*"]
  person: [person]
  robot_margin_m: 0.2
  min_volume_m3: 0.03
