# The tangent at the pin is the reference: its slope follows from the deviation of the roller.
title: Overhanging beam by moment-area
beam: {length: 8 m, EI: 24 MN m^2}
supports:
  - {type: pin, at: 0}
  - {type: roller, at: 6 m}
loads:
  - {type: point, value: 18 kN, at: 8 m}
method: moment-area
find:
  - slope at left
  - deflection at right
  - max upward deflection      # where the area from the pin cancels the slope there
answers:                       # with span l and overhang a: Pal/6EI, Pa^2(l + a)/3EI and Pal^2/(9 sqrt(3) EI)
  slope at left: 0.0015 rad
  deflection at right: 8 mm down
  max upward deflection: 3.464 mm
