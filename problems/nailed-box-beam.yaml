# A built-up section: its table of parts, both stresses, and the nails that hold its top board.
title: Nailed box beam
beam:
  length: 4 m
  section:
    shape: built-up
    parts:
      - {width: 200 mm, depth: 50 mm}
      - {width: 40 mm, depth: 180 mm, offset: 80 mm, pair: true}
      - {width: 200 mm, depth: 30 mm}
supports: [{type: pin, at: 0}, {type: roller, at: 4 m}]
loads: [{type: distributed, value: 6 kN/m}]
fasteners: {capacity: 1.2 kN, per_row: 2, depth: 50 mm}
find: [max stress, max shear stress, fastener spacing]
