title: Simple span under a half sine wave
beam: {length: L}
supports:
  - {type: pin, at: 0}
  - {type: roller, at: L}
loads:
  - {type: distributed, value: w0 sin(pi x/L)}
find: [reactions, deflection equation, max deflection]
answers:
  max deflection: -w0 L^4/(pi^4 EI)
