title: Built-in beam under a uniform load
beam: {length: L}
supports:
  - {type: fixed, at: left}
  - {type: fixed, at: right}
loads:
  - {type: distributed, value: w}
style: {moment_diagram: tension-side}
find: [reactions, max sagging moment, contraflexure, max deflection]
answers:
  moment at left: -wL^2/12
  max sagging moment: wL^2/24
  max deflection: -wL^4/384EI
