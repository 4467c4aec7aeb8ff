# A robot cell of 5 × 6 × 3 m, in which a person may stand anywhere. Coordinates are the model's own.
scene:
  units: m
  up: z
  parts: [{file: ../scenes/robot-cell.obj}]
  roam: [person]                      # score the cameras over many places of the person
region:
  above_floor_m: [0, 2.2]             # as high as a person reaches
  voxel_size_m: 0.08
cameras:
  count: 6
  resolution: [1280, 960]
  fov_deg: 80
  simulated_width: 240
  mount:
    - surfaces: {faces: walls, above_floor_m: [2.3, 2.8]}     # brackets on the walls
    - surfaces: {objects: truss, faces: ceilings}             # clamps under the truss
objective:
  type: visual-hull                   # the share of the region that the cameras can show to be empty
