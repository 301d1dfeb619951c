title: Cantilever on a flexible base
beam: {length: L}
supports:
  - {type: pin, at: 0, rotational_stiffness: k}
loads:
  - {type: point, value: P, at: L}
find: [slope at 0, deflection at L]
answers:
  deflection at L: -PL^3/3EI - PL^2/k
