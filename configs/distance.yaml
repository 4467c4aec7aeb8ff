# How well can the cameras bound the gap between the robot and a person, wherever the person stands?
scene:
  units: m
  up: z
  parts: [{file: ../scenes/robot-cell.obj}]
  roam: [person]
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
