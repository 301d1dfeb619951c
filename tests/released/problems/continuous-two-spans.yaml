title: Continuous beam of two unequal spans
beam: {length: 10 m, EI: 30 MN m^2}
supports:
  - {type: pin, at: 0}
  - {type: roller, at: 6 m}
  - {type: roller, at: 10 m}
loads:
  - {type: distributed, value: 12 kN/m}
find: [reactions, max hogging moment, max deflection]
answers:
  max hogging moment: 42 kN m hogging   # by the three-moment equation
  reaction at 0: 29 kN
