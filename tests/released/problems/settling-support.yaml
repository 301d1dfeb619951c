title: Two spans whose middle support settles
beam: {length: 12 m, E: 200 GPa, I: 180 x 10^6 mm^4}
supports:
  - {type: pin, at: 0}
  - {type: roller, at: 6 m, settlement: 10 mm}
  - {type: roller, at: 12 m}
loads:
  - {type: distributed, value: 16 kN/m}
find: [reactions, moment at 6 m]
answers:
  reaction at 6 m: 110 kN               # 5wL/4, less 6 EI d/L^3
