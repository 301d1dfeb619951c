# In a tee, the smaller hogging moment and the greater sagging one must both be tried.
title: Tension and compression in a tee
beam:
  length: 5 m
  section: {shape: tee, width: 120 mm, depth: 160 mm, flange: 20 mm, web: 20 mm}
supports: [{type: pin, at: 0}, {type: roller, at: 4 m}]
loads: [{type: distributed, value: 8 kN/m}]
find: [max tensile stress, max compressive stress]
