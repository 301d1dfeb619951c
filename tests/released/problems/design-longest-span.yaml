# The span enters the deflection twice, so it is found numerically.
title: The longest span of a box section
beam:
  length: L
  E: 70 GPa
  density: 2700 kg/m^3
  section: {shape: box, width: 60 mm, depth: 120 mm, thickness: 4 mm}
supports:
  - {type: pin, at: left}
  - {type: roller, at: right}
loads:
  - {type: point, value: 1.5 kN, at: middle}
solve_for: L
limits: {deflection at middle: L/250}
find: [L]
answers:
  L: 4.622 m
