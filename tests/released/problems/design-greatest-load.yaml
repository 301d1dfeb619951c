title: The load that an I-beam can carry
beam:
  length: 5 m
  E: 200 GPa
  section: {shape: i-beam, width: 150 mm, depth: 300 mm, flange: 12 mm, web: 8 mm}
supports:
  - {type: fixed, at: left}
loads:
  - {type: distributed, value: 2 kN/m}
  - {type: point, value: P, at: right}
solve_for: P
limits: {max stress: 160 MPa}
find: [P, deflection at right]
answers:
  P: 13.92 kN
