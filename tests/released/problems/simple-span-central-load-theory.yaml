# Beam and load are symmetric, so only half is solved. `theory` opens the sheet with the derivation.
title: Simple span with a central load
beam: {length: L}
supports:
  - {type: pin, at: left}
  - {type: roller, at: right}
loads:
  - {type: point, value: W, at: middle}
method: double-integration
style: {theory: true}
find: [deflection equation, slope at right, max deflection]
answers:
  slope at right: WL^2/16EI
  max deflection: -WL^3/48EI
