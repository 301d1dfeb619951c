title: Cantilever carrying a suspended span
beam: {length: 9 m, EI: 40 MN m^2}
supports:
  - {type: fixed, at: 0}
  - {type: roller, at: 9 m}
hinges: [3 m]
loads:
  - {type: point, value: 10 kN, at: 3 m}
  - {type: distributed, value: 4 kN/m, from: 3 m, to: 9 m}
find: [reactions, slope at 3 m, deflection at 3 m]
answers:
  reaction at 9 m: 12 kN
  deflection at 3 m: 4.95 mm down       # 22 kN on a 3 m cantilever
