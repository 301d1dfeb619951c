title: A propped cantilever
beam: {length: L, EI: EI}
supports:
  - {type: fixed, at: left}
  - {type: roller, at: right}
loads:
  - {type: distributed, value: w}
given:
  L: {from: 4 m, to: 8 m, step: 0.5 m}
  w: {from: 6 kN/m, to: 20 kN/m, step: 1 kN/m}
  EI: {from: 16 MN m^2, to: 32 MN m^2, step: 4 MN m^2}
find:
  - reactions
  - max deflection
