title: Stresses in a tee
beam:
  length: 4 m
  E: 200 GPa
  section: {shape: tee, width: 120 mm, depth: 160 mm, flange: 20 mm, web: 15 mm}
supports:
  - {type: pin, at: 0}
  - {type: roller, at: 4 m}
loads:
  - {type: distributed, value: 7 kN/m}
limits: {max stress: 165 MPa, max deflection: L/500}
find: [I, max stress, radius at middle]
answers:
  max moment: 14 kN m
