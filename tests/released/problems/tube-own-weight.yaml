title: Steel tube sagging under its own weight
beam:
  length: 8 m
  E: 205 GPa
  density: 7850 kg/m^3
  section: {shape: tube, outer: 100 mm, inner: 90 mm}
supports:
  - {type: pin, at: left}
  - {type: roller, at: right}
find: [deflection at middle, stress at middle]
answers:
  deflection at middle: 17.71 mm down   # 5 w L^4 / 384 EI
