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
  a: 1.75 m
  P: 24 kN
  I: 160e6 mm^4
assume:
  - a < L/2
find:
  - reactions
  - slope at left
  - deflection at a
style:
  working: numbers
