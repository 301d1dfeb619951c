# The left half is twice as stiff, so the conjugate beam's load is halved there.
title: Stepped span by the conjugate beam
beam:
  length: 8 m
  EI: 20 MN m^2
  segments:
    - {from: 0, to: 4 m, EI: 40 MN m^2}
supports:
  - {type: pin, at: left}
  - {type: roller, at: right}
loads:
  - {type: point, value: 30 kN, at: middle}
method: conjugate-beam
style: {deflection_positive: down}    # so that sagging loads the conjugate beam downward
find: [slope at left, slope at right, deflection at middle]
answers:                              # PL^2/24EI, 5PL^2/96EI and PL^3/64EI, with the lesser EI
  slope at left: 0.004 rad
  slope at right: -0.005 rad
  deflection at middle: 12 mm down
