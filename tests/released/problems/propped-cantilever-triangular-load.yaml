title: Propped cantilever with a triangular load
beam: {length: L}
supports:
  - {type: roller, at: 0}
  - {type: fixed, at: L}
loads:
  - {type: distributed, value: [0, w0]}
find: [reaction at 0, deflection equation, max deflection]
answers:
  reaction at 0: w0 L/10
  max deflection: -0.002385 w0 L^4/EI
