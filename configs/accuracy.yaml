# Motion capture up to head height, scored by the 3D error that half a pixel of noise causes.
scene:
  units: m
  up: z
  parts:
    - file: ../scenes/robot-cell.obj
region:
  above_floor_m: [0, 2]
cameras:
  count: 6
  resolution: [1920, 1080]
  fov_deg: 80
objective:
  type: accuracy
  noise_px: 0.5
  target_mm: 3
