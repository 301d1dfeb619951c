# A beam problem. Solve it with:  beamsheet solve first-beam.yaml
title: Two point loads on a simple span

beam:
  length: 7 m
  EI: 200 MN m^2          # or E and I; leave it out for a symbol

supports:                 # pin, roller, fixed, guided or spring
  - {type: pin, at: 0}    # positions are measured from the left end
  - {type: roller, at: 7 m}

loads:                    # downward, unless you add `direction: up`
  - {type: point, value: 30 kN, at: 2 m}
  - {type: point, value: 40 kN, at: 4.5 m}
  # - {type: distributed, value: 5 kN/m, from: 0, to: 3 m}
  # - {type: moment, value: 12 kN m, at: 6 m, direction: clockwise}

find:                     # also: reactions, max moment, ...
  - slope at middle
  - deflection at middle

# method: moment-area     # the default here is Macaulay's method

answers:                  # optional, for `beamsheet check`
  deflection at middle: 2.09 mm down
