# `solve_for` finds the size at which the governing limit is just reached.
title: Sizing a timber joist
beam:
  length: 4.5 m
  E: 11 GPa
  section: {shape: rectangle, width: b, depth: 3b}
supports:
  - {type: pin, at: left}
  - {type: roller, at: right}
loads:
  - {type: distributed, value: 2 kN/m}
solve_for: b
limits: {max deflection: L/300, max stress: 12 MPa}
find: [b, max stress]
answers:
  b: 73.23 mm
