title: Three spans on a settling support
method: slope-deflection
beam:
  length: 15 m
  EI: 40 MN m^2
  segments: [{from: 4 m, to: 10 m, EI: 80 MN m^2}]
supports:
  - {type: fixed, at: 0}
  - {type: roller, at: 4 m, settlement: 3 mm}
  - {type: roller, at: 10 m}
  - {type: roller, at: 15 m}
loads:
  - {type: point, value: 60 kN, at: 2 m}
  - {type: distributed, value: 20 kN/m, from: 4 m, to: 10 m}
  - {type: point, value: 50 kN, at: 12 m}
find: [reactions, deflection at 7 m]
