title: Cantilever propped by a spring
beam: {length: 4 m, EI: 6400 kN m^2}
supports:
  - {type: fixed, at: 0}
  - {type: spring, at: 4 m, stiffness: 900 kN/m}
loads:
  - {type: distributed, value: 8 kN/m}
find: [reactions, deflection at 4 m, stiffness at 4 m]
answers:
  reaction at 4 m: 9 kN
  stiffness at 4 m: 1200 kN/m           # 3EI/L^3 beside the spring
