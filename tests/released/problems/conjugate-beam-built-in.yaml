# Both walls become free ends, so the conjugate beam has no supports: its load must balance by itself.
title: Built-in beam by the conjugate beam
beam: {length: 3a}
supports:
  - {type: fixed, at: left}
  - {type: fixed, at: right}
loads:
  - {type: point, value: P, at: a}
method: conjugate-beam
find: [reactions, deflection at a]
answers:
  reaction at left: 20P/27
  reaction moment at left: 4Pa/9
  deflection at a: -8Pa^3/81EI
