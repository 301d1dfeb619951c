# Virtual work: a unit load for the deflection and a unit couple for the slope, each with its table of M and m.
title: Tip of an overhang, by the unit-load method
method: unit-load
beam: {length: 8 m, EI: 20 MN m^2}
supports:
  - {type: pin, at: 0}
  - {type: roller, at: 6 m}
loads:
  - {type: distributed, value: 5 kN/m, from: 0, to: 6 m}
  - {type: point, value: 18 kN, at: 8 m}
find: [deflection at right, slope at left]
answers:
  deflection at right: 5.1 mm down      # (Pa^2(L + a)/3 - wL^3 a/24)/EI, with L = 6 m and a = 2 m
  slope at left: 0.00045 rad clockwise  # (wL^3/24 - PaL/6)/EI
