title: Common slips
beam: {length: 6 m, E: 200 GPa, I: 50e6 mm^4}
supports: [{type: pin, at: left}, {type: roller, at: right}]
loads: [{type: point, value: 12 kN, at: 2 m}]
answers:
  reaction at left: 4 kN
  reaction at right: 4 N
  moment at 2 m: -16 kN m
  moment equation: 8x + 12<x-2>
  max moment: 18 kN m
  slope at left: -26.67 rad
  slope at right: 0.1222 rad
  deflection at 2 m: -8.533 mm
  deflection at middle: -4.6 mm
  max deflection: -4.6 mm
  shear at 1 m: 8 kN m
