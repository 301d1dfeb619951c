# Two redundants, equal by symmetry, found by flexibility coefficients.
title: Three equal spans, by flexibility coefficients
method: unit-load
beam: {length: 3L}
supports:
  - {type: pin, at: 0}
  - {type: roller, at: L}
  - {type: roller, at: 2L}
  - {type: roller, at: 3L}
loads:
  - {type: distributed, value: w}
find: [reactions, slope at left]
answers:
  reaction at 0: 2wL/5
  reaction at L: 11wL/10
  slope at left: -wL^3/40EI
