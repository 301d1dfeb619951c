# PL^2/EI = 2 here, so the tip turns through 45 degrees, and small-deflection theory is a third out.
title: A spring-steel strip bent far by a weight
method: large-deflection
beam:
  length: 500 mm
  E: 200 GPa
  section: {shape: rectangle, width: 30 mm, depth: 1 mm}
supports:
  - {type: fixed, at: left}
loads:
  - {type: point, value: 4 N, at: right}
find: [deflection at right, slope at right, shortening, max stress]
answers:                                # from the elliptic integrals of the elastica
  deflection at right: 246.7 mm down
  slope at right: 0.7817 rad clockwise
  shortening: 80.32 mm
