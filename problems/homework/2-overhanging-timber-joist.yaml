title: A timber joist with an overhang
beam:
  length: L + c
  E: 11 GPa
  section: {shape: rectangle, width: 75 mm, depth: h}
supports:
  - {type: pin, at: left}
  - {type: roller, at: L}
loads:
  - {type: distributed, value: w, from: left, to: L}
  - {type: point, value: P, at: right}
given:
  L: {from: 3 m, to: 4.4 m, step: 0.2 m}
  c: {from: 0.6 m, to: 1.2 m, step: 0.2 m}
  w: {from: 1.5 kN/m, to: 3 kN/m, step: 0.25 kN/m}
  P: {from: 0.5 kN, to: 2 kN, step: 0.5 kN}
  h: {choose: [200 mm, 225 mm, 250 mm]}
limits: {max stress: 9 MPa}        # so is a draw that overstresses the joist
find:
  - max sagging moment
  - deflection at right
