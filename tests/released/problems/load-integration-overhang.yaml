# Shear and moment straight from the load. The beam is determinate, so the sheet stops at the moment.
title: Shear and moment from singularity functions
beam: {length: 7 m}
supports:
  - {type: pin, at: 0}
  - {type: roller, at: 5 m}
loads:
  - {type: distributed, value: 6 kN/m, from: 0, to: 3 m}
  - {type: moment, value: 9 kN m, at: 4 m, direction: clockwise}
  - {type: point, value: 7 kN, at: right}
method: load-integration
find:
  - reactions
  - shear equation
  - moment equation
  - max sagging moment
answers:                         # by moments about the pin, 5R = 18(1.5) + 9 + 7(7)
  reaction at 5 m: 17 kN
  reaction at 0: 8 kN
  max sagging moment: 5.333 kN m
