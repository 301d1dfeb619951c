# A section alone, of two materials: a timber joist with a steel plate bolted to each side.
title: Flitched joist
section:
  shape: built-up
  parts:
    - {width: 100 mm, depth: 250 mm, E: 10 GPa}
    - {width: 10 mm, depth: 150 mm, top: 50 mm, offset: 55 mm, pair: true, E: 200 GPa}
actions: {moment: 15 kN m}
find: [max stress in part 1, max stress in part 2]
