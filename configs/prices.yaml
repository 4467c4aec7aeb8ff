# Three models on offer for an L-shaped shop, for --cheapest and --budget. A count is an upper limit, and may be left out.
scene:
  room: {corners: [[0, 0], [14, 0], [14, 5], [6, 5], [6, 10], [0, 10]], height_m: 3}
region: {voxel_size_m: 0.25}
cameras:
  simulated_width: 160
  models:
    - {name: mini, price: 60, resolution: [1280, 720], fov_deg: 90}
    - {name: dome, price: 180, resolution: [2560, 1440], fov_deg: 100}
    - {name: bullet, price: 320, resolution: [3840, 2160], fov_deg: 80, count: 1}
objective:
  type: coverage
  min_px_per_m: identify
