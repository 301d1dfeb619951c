# The author chooses the redundants: the moments over the inner supports, which leave three simple spans.
title: A continuous beam, hinged over its supports
method: unit-load
beam: {length: 15 m}
supports:
  - {type: pin, at: 0}
  - {type: roller, at: 6 m}
  - {type: roller, at: 12 m}
  - {type: roller, at: 15 m}
loads:
  - {type: distributed, value: 10 kN/m, from: 0, to: 12 m}
redundants: [moment at 6 m, moment at 12 m]
find: [moment at 6 m, moment at 12 m, reactions]
answers:
  moment at 6 m: -40.91 kN m
  moment at 12 m: -16.36 kN m
