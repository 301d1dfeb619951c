title: A propped cantilever
beam:
  length: L
  EI: EI
supports:
  - {type: fixed, at: left}
  - {type: roller, at: right}
loads:
  - {type: distributed, value: w}
given:
  L: 4 m
  w: 8 kN/m
  EI: 28 MN m^2
find:
  - reactions
  - max deflection
decimal_mark: point
style:
  working: numbers
