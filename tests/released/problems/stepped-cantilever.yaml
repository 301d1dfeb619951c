title: Cantilever twice as stiff at its root
beam:
  length: L
  EI: EI
  segments:
    - {from: 0, to: L/2, EI: 2EI}
supports:
  - {type: fixed, at: 0}
loads:
  - {type: point, value: P, at: L}
find: [slope at L, deflection at L]
answers:
  slope at L: -5PL^2/16EI
  deflection at L: -3PL^3/16EI
