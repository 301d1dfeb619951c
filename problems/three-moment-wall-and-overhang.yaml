title: Two spans with a wall and an overhang
method: three-moment
beam: {length: 12 m}
supports:
  - {type: fixed, at: 0}
  - {type: roller, at: 6 m}
  - {type: roller, at: 10 m}
loads:
  - {type: distributed, value: 12 kN/m, from: 0, to: 6 m}
  - {type: point, value: 40 kN, at: 8 m}
  - {type: point, value: 10 kN, at: 12 m}
find: [reactions, max sagging moment]
answers:
  moment at 6 m: 28.47 kN m hogging   # 484/17, from 2A + B = -108 and 6A + 20B = -808
  moment at 10 m: 20 kN m hogging
