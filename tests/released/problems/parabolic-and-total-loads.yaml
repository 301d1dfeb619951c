title: Cantilever with a parabolic load and a spread weight
beam: {length: 3 m, EI: 9 MN m^2}
supports:
  - {type: fixed, at: 0}
loads:
  - {type: distributed, value: 2x^2 kN/m}
  - {type: distributed, total: 6 kN, from: 1 m, to: 3 m}
find: [reactions, deflection at right]
answers:
  reaction at 0: 24 kN
  reaction moment at 0: 52.5 kN m anticlockwise
