# With no `find`, the sheet gives the reactions, the slope and deflection equations, and the greatest deflection.
title: Cantilever with an end load
beam: {length: L}
supports:
  - {type: fixed, at: left}
loads:
  - {type: point, value: P, at: right}
answers:
  reaction moment at left: PL anticlockwise
  deflection equation: -Px^2(3L - x)/6EI
  max deflection: -PL^3/3EI
