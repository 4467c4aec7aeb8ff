# Watch the floor around the robot, with cameras only where the installer can put them.
scene:
  units: m
  up: z
  parts: [{file: ../scenes/robot-cell.obj}]
region:
  polygons:
    - corners: [[0.5, 1], [4.5, 1], [4.5, 5], [2, 5], [0.5, 3.5]]
  above_floor_m: [0, 2.2]
  voxel_size_m: 0.05
cameras:
  count: 4
  clearance_m: 0.08
  mount:
    - surfaces: {objects: truss, faces: ceilings}                 # clamps under the truss
    - surfaces: {faces: walls, above_floor_m: [2.3, 2.8]}         # brackets on the walls
    - {line: [[0.3, 5.5, 2.6], [4.7, 5.5, 2.6]], step_m: 0.25}    # a rail with holes
    - points: [[4.6, 0.4, 2.5]]                                   # a bracket that is there already
    - keep_out: {min: [0, 0, 0], max: [1.5, 0.6, 3]}              # an air duct
