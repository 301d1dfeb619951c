# The sheet works in symbols, then puts in the values under `given`. `style` sets the course's notation.
title: Cantilever built in at the right, under a uniform load
beam: {length: L, E: E, I: I}
supports:
  - {type: fixed, at: right}
loads:
  - {type: distributed, value: w}
given: {L: 3 m, w: 4 kN/m, E: 200 GPa, I: 45 x 10^6 mm^4}
style: {deflection: y, constants: A, deflection_positive: down}
find: [slope at left, deflection at left]
answers:
  slope at left: -wL^3/6EI
  deflection at left: 4.5 mm down
