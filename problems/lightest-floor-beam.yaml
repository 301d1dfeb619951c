# The lightest wide-flange shape for a stress and a deflection, checked with its own weight.
title: Choosing a floor beam
beam: {length: 22 ft, E: 29000 ksi, section: {lightest: W}, self_weight: true}
supports: [{type: pin, at: 0}, {type: roller, at: 22 ft}]
loads: [{type: distributed, value: 1.5 kip/ft}]
limits: {max stress: 30 ksi, max deflection: span/360}
solve_for: section
