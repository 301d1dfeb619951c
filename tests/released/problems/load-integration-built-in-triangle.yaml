# Four integrations and four displacement conditions solve a beam that statics cannot.
title: Built-in beam under a triangular load
beam: {length: L}
supports:
  - {type: fixed, at: left}
  - {type: fixed, at: right}
loads:
  - {type: distributed, value: [0, w0]}
method: load-integration
find:
  - reactions
  - deflection equation
  - deflection at middle
answers:                         # the standard fixed-end reactions
  reaction at left: 3 w0 L/20
  reaction at right: 7 w0 L/20
  reaction moment at left: w0 L^2/30 anticlockwise
  reaction moment at right: w0 L^2/20 clockwise
  deflection at middle: w0 L^4/768EI down
