# The prop's unknown force is one part of the M/EI diagram, and the prop lies on the wall's level tangent.
title: Propped cantilever by moment-area
beam: {length: L}
supports:
  - {type: roller, at: left}
  - {type: fixed, at: right}
loads:
  - {type: distributed, value: w}
method: moment-area
find: [reactions, slope at left]
answers:
  reaction at left: 3wL/8
  reaction moment at right: -wL^2/8
  slope at left: -wL^3/48EI
