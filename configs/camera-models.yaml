# Two kinds of new camera join one that is installed already.
scene:
  units: m
  up: z
  parts:
    - file: ../scenes/robot-cell.obj
cameras:
  pitch_deg: [-90, 0]
  models:
    - name: dome
      count: 2
      resolution: [3840, 2160]
      simulated_width: 320
      zoom_focal_mm: [2.8, 12]
      sensor_mm: [5.6, 3.15]
      orientation: either
    - name: truss
      count: 1
      resolution: [640, 480]
      intrinsics: {fx: 525, fy: 525, cx: 319.5, cy: 239.5}
      range: [0.4, 4.5]
      yaw_step_deg: 15
      pitch_step_deg: 15
      mount:
        surfaces: {objects: [truss]}
  fixed:
    - {name: entrance, model: dome, fov_deg: 80, position: [0.1, 0.1, 2.9], yaw_deg: 45, pitch_deg: -30}
objective:
  type: coverage
  k: 2
  min_px_per_m: recognize
