# A busy 12 × 8 m hall with a low ceiling: how likely is it that some camera sees a given face?
scene:
  parts: []
region: {min: [0, 0, 0], max: [12, 8, 2.4], voxel_size_m: 0.2}
cameras:
  count: 4
  mount:
    box: {min: [0, 0, 2.3], max: [12, 8, 2.3]}
objective:
  type: occlusion
  crowd: {density_per_m2: 0.8, radius_m: 0.25, height_m: 1.8}
  above_floor_m: 1.5
  seen_by: any
