title: Floor beam under a tapering load
beam: {length: 24 ft, E: 29000 ksi, I: 510 in^4}
supports:
  - {type: pin, at: 0}
  - {type: roller, at: 24 ft}
loads:
  - {type: distributed, value: [0.8 kip/ft, 2 kip/ft]}
  - {type: point, value: 6 kip, at: 8 ft}
limits: {max deflection: L/360}
style: {paper: letter}
find: [reactions, max moment, max deflection]
answers:
  reaction at 0: 18.4 kip
