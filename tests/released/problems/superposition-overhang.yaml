# The tip of an overhang swings with the slope at the support, and also bends as a cantilever.
title: Tip of an overhang by standard cases
beam: {length: 8 m, EI: 12 MN m^2}
supports:
  - {type: pin, at: 0}
  - {type: roller, at: 6 m}
loads:
  - {type: distributed, value: 4 kN/m, from: 0, to: 6 m}
  - {type: point, value: 15 kN, at: right}
method: superposition
find:
  - slope at 0
  - deflection at right
answers:                         # with L = 6 m and a = 2 m
  deflection at right: 7.333 mm down     # (Pa^2(L + a)/3 - wL^3a/24)/EI
  slope at 0: 500 x 10^-6 rad clockwise  # (wL^3/24 - PaL/6)/EI
