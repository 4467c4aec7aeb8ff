# A motion capture lab from its measurements: no model file is needed.
scene:
  room: {corners: [[0, 0], [9, 0], [9, 6], [0, 6]], height_m: 3}
  doors: [{from: [1, 0], to: [2, 0]}]
  boxes: [{name: desk, min: [7.2, 4.8, 0], max: [9, 6, 0.75]}]
  prisms: [{name: pillar, corners: [[4.3, 4], [4.7, 4], [4.7, 4.4], [4.3, 4.4]]}]
  figures: [{name: person, height_m: 1.8}]
  roam: [person]
region: {above_floor_m: [0, 2]}
cameras: {count: 6}
