title: A floor beam with a point load
beam:
  length: L
  E: 200 GPa
  I: I
supports:
  - {type: pin, at: left}
  - {type: roller, at: right}
loads:
  - {type: point, value: P, at: a}
given:
  L: 5 m
  a: 2.25 m
  P: 26 kN
  I: 85e6 mm^4
assume:
  - a < L/2
find:
  - reactions
  - slope at left
  - deflection at a
style:
  working: numbers
