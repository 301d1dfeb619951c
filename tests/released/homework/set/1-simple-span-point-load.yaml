# Each student gets one value from every range under `given`.
title: A floor beam with a point load
beam: {length: L, E: 200 GPa, I: I}
supports:
  - {type: pin, at: left}
  - {type: roller, at: right}
loads:
  - {type: point, value: P, at: a}
given:
  L: {from: 5 m, to: 8 m, step: 0.5 m}
  a: {from: 1.5 m, to: 3.5 m, step: 0.25 m}
  P: {from: 20 kN, to: 60 kN, step: 2 kN}
  I: {choose: [85e6 mm^4, 120e6 mm^4, 160e6 mm^4]}
assume: [a < L/2]        # a draw that breaks this is drawn again
find:
  - reactions
  - slope at left
  - deflection at a
