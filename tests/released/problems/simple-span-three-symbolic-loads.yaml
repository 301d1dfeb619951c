title: Three point loads, in symbols
beam: {length: L}
supports:
  - {type: pin, at: 0}
  - {type: roller, at: L}
loads:
  - {type: point, value: P1, at: a}
  - {type: point, value: P2, at: b}
  - {type: point, value: P3, at: c}
assume: [a < b < c]
find: [reactions, slope at 0, deflection equation]
answers:
  reaction at L: (P1 a + P2 b + P3 c)/L
