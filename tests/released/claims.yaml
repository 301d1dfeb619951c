# Wrong answers that call for many kinds of hint.
beam: {length: 7 m, EI: 200 MN m^2}
supports: [{type: pin, at: left}, {type: roller, at: right}]
loads: [{type: point, value: 30 kN, at: 2 m}, {type: point, value: 40 kN, at: 4.5 m}]
answers:
  reaction at left: 35.71 kN
  C1: -187400 N m^2
  slope at middle: -0.00001213
  shear at 2 m: 35.714 kN
  moment at 7 m: 3 kN m
  moment at 2 m: 714.3 kN m
  moment equation: 35.714x
  shear equation: 17 - x
  position of max deflection: 1.234 m
  contraflexure: [3 m]
  radius at 0: 40 m
  deflection at 1 m: 0.91 mm
---
beam: {length: L}
supports: [{type: fixed, at: left}]
loads: [{type: distributed, value: w}]
answers:
  deflection at L: -wL^3/8EI
  slope at L: -wL^3/6EI + w
  moment at 0: w^2 sqrt(L) + 3
  moment equation: -wx^2/2
  position of max deflection: 0
---
beam: {length: 20 ft, E: 29000 ksi, section: {shape: rectangle, width: 4 in, depth: 10 in}, density: 490 pcf}
supports: [{type: fixed, at: left}, {type: fixed, at: right}]
loads: [{type: distributed, value: 1 kip/ft}]
answers:
  reaction at left: 10 kip
  reaction at right: 11.000 kip
  moment at middle: 227.2 kip ft
  position of max moment: 20 ft
  max shear: -11.36 kip
  contraflexure: [4 ft, 15 ft]
