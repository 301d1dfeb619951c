# A book's worked example, with the answers as the book prints them. One of them is wrong.
# Run `beamsheet check textbook-misprint.yaml`; add `-f pdf` for a report with the worked solution.
title: A misprinted answer
beam: {length: 8 m, EI: 40 MN m^2}
supports:
  - {type: pin, at: left}
  - {type: roller, at: right}
loads:
  - {type: point, value: 24 kN, at: 3 m}
  - {type: distributed, value: 5 kN/m}
find:
  - reactions
  - deflection at middle
answers:
  reaction at left: 35 kN
  reaction at right: 29 kN
  moment equation: 35x - 2.5x^2 - 24<x-3>   # bare numbers are in kN and m
  max moment: 82.5 kN m sagging
  slope at left: 0.0051 rad clockwise
  deflection at middle: 5.85 mm down        # the slip: the uniform load was forgotten
