# Instance AC_01 of the GECCO 2020 camera placement benchmark, on its grid of candidates. See docs/gecco.md.
#   camplace optimize --config configs/gecco-grid.yaml --fewest --require 1
scene: {units: m, up: z, parts: []}
# One voxel centre on each point of a 0.5 m grid in a room of 5 × 5 × 2 m.
region: {min: [-0.25, -0.25, -0.25], max: [5.25, 5.25, 2.25], voxels: [11, 11, 5]}
cameras:
  resolution: [1920, 1080]
  fov_deg: 65
  range: [0, 15.068981]     # 100 px/m: 1920 / (2 · 100 · tan 32.5°)
  pitch_deg: [-90, 0]
  size_m: 0                 # cameras are points
  yaw_step_deg: 45
  pitch_step_deg: 45
  mount: {box: {min: [0, 0, 2.5], max: [5, 5, 2.5]}, step_m: 0.5}
