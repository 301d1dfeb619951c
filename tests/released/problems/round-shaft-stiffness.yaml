title: Spring constant of a round bar
beam:
  length: 600 mm
  E: 210 GPa
  section: {shape: circle, diameter: 20 mm}
supports:
  - {type: fixed, at: left}
loads:
  - {type: point, value: 150 N, at: right}
find: [deflection at right, stiffness at right, max stress]
answers:
  stiffness at right: 22.91 N/mm        # 3EI/L^3
  max stress: 114.6 MPa
