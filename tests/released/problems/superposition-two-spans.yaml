# Remove the middle support, then find the force that pushes the beam back up to it.
title: Two equal spans with one of them loaded
beam: {length: 2L}
supports:
  - {type: pin, at: 0}
  - {type: roller, at: L}
  - {type: roller, at: 2L}
loads:
  - {type: distributed, value: w, from: 0, to: L}
method: superposition
find:
  - reactions
  - moment at L
  - slope at 0
answers:                         # from the three-moment equation, 4LM = -wL^3/4
  reaction at 0: 7wL/16
  reaction at L: 5wL/8
  reaction at 2L: wL/16 down
  moment at L: -wL^2/16
  slope at 0: wL^3/32EI clockwise
