title: Shear and moment in an overhanging beam
beam: {length: 8 m}
supports:
  - {type: pin, at: 0}
  - {type: roller, at: 6 m}
loads:
  - {type: distributed, value: 12 kN/m, from: 0, to: 6 m}
  - {type: point, value: 18 kN, at: 8 m}
# When only statics is asked of a determinate beam, the method is `sections` by default.
find: [shear equation, moment equation, max moment]
answers:
  max moment: 37.5 kN m
