# With no stiffness given, slope and deflection come out in terms of EI.
title: Overhanging beam with three kinds of load
beam: {length: 8 m}
points: {A: 0, B: 2 m, C: 4 m, D: 6 m, E: 8 m}
supports:
  - {type: pin, at: A}
  - {type: roller, at: D}
loads:
  - {type: distributed, value: 10 kN/m, from: A, to: C}
  - {type: moment, value: 15 kN m, at: B, direction: clockwise}
  - {type: point, value: 8 kN, at: E}
find: [reactions, moment at B, contraflexure, deflection at E]
answers:
  reaction at A: 21.5 kN
  reaction at D: 26.5 kN
