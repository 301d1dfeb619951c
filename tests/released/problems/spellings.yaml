title: 'Other spellings, with $\alpha$ & 100%'
Beam: {Length: 12'-6", E: 29 × 10³ ksi, I: 1 1/2 in⁴}
points: {A: left, B: 7½ ft}
supports: [{type: encastré, at: A}, {type: prop, at: B + 1 ft, settlement: 1/8 in}]
loads:
  - {type: udl, total: 1.2 kips, to: B}
  - {type: couple, value: 300 lb-ft, at: free end, direction: ccw}
find: [reactions, shear at B + 1 ft, contraflexure, max hogging moment, radius at B, position of max upward deflection]
style: {deflection_positive: down, deflection: y, shear: Q, constants: A, brackets: square, paper: letter}
---
decimal_mark: comma
units: {length: m, force: kN, deflection: mm}
beam: {length: "4,5", E: 210 GPa, section: {shape: i-beam, width: 100 mm, depth: 200 mm, flange: 10 mm, web: 6 mm}}
supports: [{type: hinged, at: 0}, {type: rocker, at: right}]
loads: [{type: distributed, value: 10 - x kN/m}, {type: force, value: "2,5", at: middle, direction: up}]
find: [max stress, stress at middle, I, EI, moment equation from 0 to middle, slope at left]
limits: {max deflection: span/250, max stress: 60 MPa}
