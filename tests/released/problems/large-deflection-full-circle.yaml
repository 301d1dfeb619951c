# An end couple gives the same curvature M/EI everywhere. At 2 pi EI/L the beam closes into a circle.
title: A cantilever rolled into a circle
method: large-deflection
beam: {length: L, EI: EI}
supports:
  - {type: fixed, at: left}
loads:
  - {type: moment, value: 2 pi EI/L, at: right, direction: anticlockwise}
given: {L: 1.2 m, EI: 0.3 N m^2}
find: [slope at right, max deflection, radius at middle, shortening]
answers:
  slope at right: 6.283 rad anticlockwise
  max deflection: 382.0 mm up           # the diameter, L/pi
  shortening: 1200 mm
