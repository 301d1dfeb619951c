title: Point load and part load, region by region
beam: {length: 6 m, EI: 12 MN m^2}
supports:
  - {type: pin, at: 0}
  - {type: roller, at: 6 m}
loads:
  - {type: distributed, value: 9 kN/m, from: 0, to: 4 m}
  - {type: point, value: 12 kN, at: 4 m}
method: double-integration
find: [shear at 4 m, max moment, max deflection]
answers:
  reaction at 0: 28 kN
  max moment: 43.56 kN m
