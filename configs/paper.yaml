# The settings of the paper's realistic experiment (section IV-C), on the example robot cell. See docs/paper.md.
scene:
  units: m
  up: z
  parts: [{file: ../scenes/robot-cell.obj}]
  dynamic: [person, "robot*"]
region: {min: [0, 0, 0], max: [5, 6, 3], voxels: [80, 90, 75]}
cameras:
  count: 6
  resolution: [320, 240]
  fov_deg: 50
  pitch_deg: [-90, 0]
  size_m: 0                 # cameras are points
  mount:
    box: {min: [0.1, 0.1, 2.9], max: [4.9, 5.9, 2.9]}   # flat: the variables are x, y, yaw and pitch
objective: {type: visual-hull}
solver:
  name: rbf-bca
  beta_cycle: [0.98, 0.6, 0.75, 0.2, 0.01]
  delta0: 0.7
  max_evaluations: 50
renderer: gl
