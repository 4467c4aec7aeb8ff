# A clothes shop from its floor plan. Coordinates are the drawing's own, in metres.
scene:
  parts:
    - file: ../scenes/shop.dxf
      plan:
        height_m: 3
        layers:                       # walls and glazing are found by the names of their layers
          - {names: SHELVES, height_m: 1.8}
          - {names: COUNTER, height_m: 1}
region:
  exclude: {min: [11.3, 6.4, 0], max: [14, 8, 3]}     # the fitting rooms
  voxel_size_m: 0.15
cameras:
  simulated_width: 240
  models:                             # with --cheapest, each count is an upper limit
    - {name: dome, count: 4, price: 140, resolution: [2688, 1520], fov_deg: 100}
    - {name: varifocal, count: 1, price: 230, resolution: [2688, 1520], zoom_fov_deg: [30, 90]}
objective:
  type: coverage
  above_floor_m: 1.6                  # the height of faces
  min_px_per_m: observe               # 62.5 px/m, wherever no zone asks for more
  zones:
    # Faces at 250 px/m, from the front. The weights make these small areas count.
    - {name: door, min: [3, 0.1, 0], max: [4.6, 1.1, 3], weight: 10, min_px_per_m: identify, facing: [0, 1]}
    - {name: till, min: [2, 2.2, 0], max: [2.8, 3.8, 3], weight: 10, min_px_per_m: identify,
       facing: [-1, 0], max_sideways_deg: 45, max_downward_deg: 30}
  privacy_zones:
    - {name: fitting rooms, min: [11.4, 6.6, 0], max: [14, 8, 2.1]}
