beam: {length: L}
supports: [{type: pin, at: 0}, {type: roller, at: L}]
loads: [{type: distributed, value: w0 sin(pi x/L)}]
find: [deflection at middle, max upward deflection, max deflection, position of max deflection, max slope]
---
beam: {length: L}
supports: [{type: pin, at: 0}, {type: roller, at: a}]
loads: [{type: distributed, value: w}, {type: point, value: P, at: a/2}]
find: [max moment]
---
beam: {length: 8 m, EI: 10 MN m^2}
supports: [{type: fixed, at: 0}, {type: fixed, at: 8 m}]
hinges: [3 m]
loads: [{type: distributed, value: 4 kN/m}]
find: [reactions, max deflection, max downward deflection, max moment from 1 m to 6 m]
limits: {deflection at 3 m: 20 mm}
