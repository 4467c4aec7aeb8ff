# A config of format 1. Never edit these fixtures: every later version must open them as they are.
format: 1
scene:
  units: m
  up: z
  parts:
    - {file: room.obj, translate: [0, 0, 0], rotate_deg: [0, 0, 0], scale: 1}
  dynamic: ["person*"]
region: {min: [0, 0, 0], max: [4, 5, 3], voxels: [20, 25, 15]}
cameras:
  resolution: [64, 48]
  sensor: silhouette
  range: [0.3, 12]
  pitch_deg: [-90, 0]
  clearance_m: 0.05
  models:
    - {name: plain, count: 1, fov_deg: 60}
    - {name: zoom, count: 1, zoom_fov_deg: [40, 70], orientation: portrait}
  fixed:
    - {name: door, model: plain, position: [2, 0.2, 2.5], yaw_deg: 90, pitch_deg: -30}
  mount:
    box: {min: [0.1, 0.1, 2.9], max: [3.9, 4.9, 2.9]}
objective: {type: visual-hull}
solver: {name: rbf-bca-reuse, beta_cycle: [0.98, 0.6, 0.75, 0.2, 0.01], delta0: 0, max_views: 1500, start: prior, seed: 1}
renderer: cpu
