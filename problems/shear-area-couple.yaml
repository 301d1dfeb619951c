title: Shear and moment diagrams by areas
beam: {length: 10 m}
supports:
  - {type: pin, at: 0}
  - {type: roller, at: 10 m}
loads:
  - {type: point, value: 20 kN, at: 2 m}
  - {type: distributed, value: 10 kN/m, from: 2 m, to: 6 m}
  - {type: moment, value: 30 kN m, at: 8 m, direction: clockwise}
method: shear-area
find: [shear diagram, moment diagram, max moment]
answers:
  max moment: 88.45 kN m
