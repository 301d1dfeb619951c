title: Three spans by moment distribution
method: moment-distribution
beam: {length: 18 m}
supports:
  - {type: fixed, at: 0}
  - {type: roller, at: 6 m}
  - {type: roller, at: 14 m}
  - {type: roller, at: 18 m}
loads:
  - {type: point, value: 90 kN, at: 2 m}
  - {type: distributed, value: 15 kN/m, from: 6 m, to: 18 m}
find: [moment at 0, moment at 6 m, moment at 14 m, reactions]
