# A motion capture lab from its measurements, in metres. It needs no model file.
scene:
  room: {corners: [[0, 0], [10, 0], [10, 7], [0, 7]], height_m: 3.2}
  doors: [{from: [0.8, 0], to: [1.8, 0]}]
  boxes:
    - {name: desk, min: [8.2, 6.2, 0], max: [10, 7, 0.75]}
    - {name: cabinet, min: [0, 5, 0], max: [0.6, 7, 2]}
  prisms: [{name: pillar, corners: [[6.3, 5.6], [6.7, 5.6], [6.7, 6], [6.3, 6]]}]
region:
  boxes: {min: [2.5, 2, 0], max: [7.5, 5, 2]}          # the capture volume
  voxel_size_m: 0.2
cameras:
  count: 8
  resolution: [1920, 1200]
  fov_deg: 70
  simulated_width: 240
  mount:
    surfaces: {objects: "wall*", faces: walls, above_floor_m: [2.3, 3]}
objective:
  type: accuracy
  noise_px: 0.3                       # how far off a marker's centre is found in an image
  target_mm: 2
  self_occlusion: true                # the body hides the markers on its far side, so cameras must look from all round
