# Motion capture up to head height: a marker counts where the rays of two cameras meet at 40° to 140°.
scene:
  units: m
  up: z
  parts:
    - file: ../scenes/robot-cell.obj
region:
  above_floor_m: [0, 2]
cameras:
  count: 6
objective:
  type: triangulation
  angle_deg: [40, 140]
