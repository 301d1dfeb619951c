title: Beam with a guided end
beam: {length: L}
supports:
  - {type: fixed, at: 0}
  - {type: guided, at: L}
loads:
  - {type: point, value: P, at: L}
find: [reactions, deflection at L]
answers:
  deflection at L: -PL^3/12EI
