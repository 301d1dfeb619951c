# The greatest deflection lies in the longer part, so `assume` says which that is.
title: Simple span with a load off centre
beam: {length: L}
supports:
  - {type: pin, at: 0}
  - {type: roller, at: L}
loads:
  - {type: point, value: P, at: a}
assume: [a > L/2]
find: [reactions, deflection at a, max deflection]
answers:
  deflection at a: -P a^2 (L - a)^2/(3 EI L)
  position of max deflection: sqrt(a (2L - a)/3)
