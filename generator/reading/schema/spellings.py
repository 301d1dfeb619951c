"""The one table of other spellings, which the reader, the JSON Schema and the manual share; and what beamsheet lacks.

Each row is our word and the others for it. Letter case, spaces, hyphens and underscores never count, except in
`FIELD_LETTERS`.
"""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache

Table = Mapping[str, tuple[str, ...]]


@lru_cache(maxsize=4096)
def folded(word: str) -> str:
    """Without its letter case, accents, spaces, hyphens and apostrophes."""
    return re.sub(r"[\s_\-'’\u2010-\u2015\u0300-\u036f]+", "", unicodedata.normalize("NFKD", word.lower()))


def index_of(table: Table) -> dict[str, str]:
    """Our word for each folded spelling, our own included."""
    others = {folded(other): word for word, others in table.items() for other in others}
    return others | {folded(word): word for word in table}


def _table(text: str) -> Table:
    rows = (line.strip().partition(":") for line in text.replace(",\n", ",").strip().splitlines())
    return {word: tuple(filter(None, map(str.strip, others.split(",")))) for word, _, others in rows}


PROBLEM_KEYS = _table("""
    title: name, heading
    statement: question, problem, description
    source: reference
    supports: support, restraints, constraints, boundary conditions
    hinges: hinge, internal hinges, internal hinge
    loads: load, loading, forces
    points: nodes, labels
    given: data, values, parameters, variables
    find: calculate, compute, determine, required, solve, output, outputs, results, questions, parts
    limits: limit, allowable
    redundants: redundant, releases, release
    answers: answer
""")
_STRETCH_KEYS = """
    from: start, begin, x1, x start, start at, start position
    to: end, stop, until, x2, x end, end at, end position
"""
_AT_KEYS = """at: position, location, pos, x, distance
    name: label, id, point, node, description
    type: kind
"""
_STIFFNESS_KEYS = """E: modulus, Young's modulus, elastic modulus, modulus of elasticity, E-modulus,
        Young modulus, elasticity
    I: inertia, moment of inertia, second moment, second moment of area, Ix, Ixx, Iy, Iyy, Iz, Izz, J,
        MOI, area moment of inertia
    EI: stiffness, rigidity, flexural rigidity, flexural stiffness, bending stiffness, EJ
    section: cross-section, profile
    S: Z, section modulus, Sx, Zx, Wel
"""
BEAM_KEYS = _table(f"""
    length: span, L, total length
    {_STIFFNESS_KEYS.strip()}
    density: rho, unit weight, specific weight
    type: kind, support, supports
    material: properties, material properties
    self_weight: own weight, weight, mass, include self weight
""")
SEGMENT_KEYS = _table(_STRETCH_KEYS + _STIFFNESS_KEYS)
SECTION_KEYS = _table("""
    shape: type, kind
    width: breadth, b, flange width, bf, side, base
    depth: height, h, d, overall depth, total depth
    diameter: dia
    outer: outer diameter, outside diameter, external diameter, OD, do, d outer
    inner: inner diameter, inside diameter, internal diameter, ID, di, d inner
    thickness: wall, wall thickness, t
    flange: flange thickness, tf
    web: web thickness, tw
    radius: r
""")
SUPPORT_KEYS = _table(f"""
    {_AT_KEYS.strip()}
    stiffness: k, spring constant, spring stiffness, value
    rotational_stiffness: kr, k theta, k rot, torsional stiffness
    settlement: settles, settles by, sinks, sinks by, sinking, sink, subsidence
""")
LOAD_KEYS = _table(f"""
    {_AT_KEYS.strip()}
    {_STRETCH_KEYS.strip()}
    value: values, magnitude, size, intensity, load, force, moment, mass, weight, P, F, w, q, M, max, maximum,
        max value, max intensity, peak value, w0, q0, w max
    total: total load, resultant
    direction: sense, dir, rotation
    start_value: value start, from value, value from, start magnitude, start intensity, left, w1, q1, value1, w start,
        q start, left value, start load, initial, initial value, w left, q left, value left,
        intensity start
    end_value: value end, to value, value to, end magnitude, end intensity, right, w2, q2, value2, w end,
        q end, right value, end load, final, final value, w right, q right, value right, intensity end
    peak_at: max at, maximum at, apex, peak position, high end
    zero_at: zero
    over: range, span, between, extent, on, along
""")

BEAM_TYPES = _table("""
    simply supported: simple, simple span, simple support, simply supported span, pin-roller, pinned-pinned, SS, SSB
    cantilever: cantilevered, fixed-free
    propped cantilever: propped, fixed-pinned, fixed-roller
    fixed: fixed-fixed, built-in, encastré, clamped, fixed-ended, fixed at both ends, fixed ends
    continuous: two-span, three-span, multi-span
    overhanging: overhang, overhung, double overhang, compound, Gerber
""")
SUPPORT_TYPES = _table("""
    pin: pinned, hinged, simple, simply supported, knife-edge, bearing, pivot, articulated, pin joint, pinned end,
        hinged end, pin bearing, freely supported
    roller: rollers, rocker, prop, propped, rigid prop, movable, movable hinge, roller bearing, floating bearing,
        loose bearing, movable bearing
    fixed: built-in, encastre, encastré, clamped, clamp, wall, fixed end, fix, cantilever, embedded, built-in end,
        clamped end, clamping
    guided: guide, slider
    spring: elastic
    hinge:
    internal hinge: internal pin, Gerber hinge, moment release, intermediate hinge
    free: free end, none
""")
LOAD_TYPES = _table("""
    point: point load, force, point force, concentrated, concentrated load, concentrated force, mass, point mass,
        weight, single, single force, punctual, nodal
    moment: couple, point moment, applied moment, concentrated moment, end moment, bending moment,
        external moment, concentrated couple
    distributed: udl, uniform, uniform load, distributed load, uniformly distributed, line load, line, partial udl,
        partial uniform, uniform distributed, rectangular, patch, U.D.L., dist, spread, constant, continuous,
        evenly distributed
    triangular: triangle, uvl, uniformly varying, linearly varying, linear, varying, ramp, linearly distributed,
        linear varying, gradually varying
    trapezoidal: trapezoid, trapezium
    self weight: own weight, self
""")
SHAPE_NAMES = _table("""
    rectangle: rectangular, rect, solid rectangle
    circle: circular, round, solid circle, solid circular, solid round, solid shaft
    tube: pipe, tubular, hollow circle, hollow circular, CHS, hollow shaft, circular tube
    box: hollow rectangle, hollow rectangular, RHS
    i-beam: I, I-section, H
    tee: T, T-beam, T-section
    square:
    triangle: triangular
    channel:
    built-up: composite, compound
    catalogue: catalog, rolled
""")
METHOD_NAMES = _table("""
    macaulay: Macaulay's, Macaulay's method, singularity functions, singularity, discontinuity functions, Clebsch
    double-integration: direct integration, integration
    load-integration: successive integration
    sections: method of sections, section, statics, equilibrium, cuts
    shear-area: shear areas, graphical, semi-graphical, jumps and areas
    superposition: standard cases, tables, consistent deformations, consistent deformation, compatibility
    moment-area: area-moment, Mohr's theorems
    unit-load: virtual work, dummy load, force, flexibility
    three-moment: three moments, three-moment equation, three-moment theorem, theorem of three moments, Clapeyron
    slope-deflection: slope-deflection equations, displacement
    moment-distribution: Hardy Cross, Cross
    large-deflection: elastica
""")
UP_OR_DOWN = _table("""
    down: downward, downwards, vertically down, vertically downward, vertically downwards, ↓
    up: upward, upwards, vertically up, vertically upward, vertically upwards, ↑
""")
TURNS = _table("""
    clockwise: cw, ↻
    anticlockwise: counterclockwise, counter-clockwise, ccw, acw, ↺
""")

PLACES = _table("""
    left: left end, left-hand end, left-hand, start, origin
    middle: mid, midpoint, centre, center, central, mid-length, half length, halfway
    right: right end, right-hand end, right-hand
    midspan: mid of span, middle of span, centre of span, center of span, midpoint of span, half span,
        span centre, span center, mid-field
    quarter span: quarter point, quarter of span, one-quarter span, one-quarter of span, first quarter point
    three-quarter span: three-quarter point, three-quarters span, three-quarters of span
    third span: third point, one-third span, one-third of span
    two-thirds span: two-third span, two-thirds of span
    midspans: middle of each span, centre of each span, center of each span, each midspan
    key points: salient points, critical points, all points, each point
    left of overhang:
    right of overhang:
    start of span:
    end of span:
    free end: tip, end of overhang, tip of overhang, overhanging end, overhang tip, cantilever tip,
        unsupported end
    end: far end
""")
# Things on the beam, whose names stand for their positions.
PARTS = _table("""
    support: bearing
    interior support: inner support, intermediate support, internal support, middle support, central support,
        centre support, center support
    pin: pin support, pinned support, pinned end
    roller: roller support
    wall: fixed end, fixed support, built-in end, clamped end, root, built-in support, clamped support, clamp,
        clamping, fixing
    prop: propped end
    spring: spring support
    hinge: internal hinge
    load: point load, concentrated load, force, load point, point of load, applied load,
        point of application, loaded point
    couple: applied moment
""")
QUANTITY_WORDS = _table("""
    max: maximum, max., greatest, largest, peak, absolute max, absolute maximum, max absolute,
        max value of, extreme
    moment: moments, bending moment, bending moments, BM, B.M., flexural moment, internal moment
    shear: shears, shear force, shear forces, shearing force, SF, S.F., shearing forces, transverse force,
        transverse forces, transversal force, cutting force, internal shear
    slope: slopes, rotation, rotations, angle of rotation, angle, angular deflection, slope angle, inclination,
        angle of inclination, tangent angle, rotation angle, angle of slope, angular displacement, gradient
    deflection: deflections, displacement, displacements, vertical deflection, vertical displacement, sag,
        deformation, lowering, arrow
    stress: stresses, bending stress, flexural stress, normal stress, fibre stress, fiber stress, bending stresses
    shear stress: shear stresses, shearing stress, transverse shear stress, horizontal shear stress
    tensile stress: tension, tension stress
    compressive stress: compression, compression stress
    area: cross-sectional area, section area, area of section
    centroid: neutral axis, position of neutral axis, depth of neutral axis, position of centroid, depth of centroid
    section modulus: elastic section modulus
    fastener spacing: nail spacing, bolt spacing, screw spacing, spacing of fasteners, spacing of nails,
        spacing of bolts
    sagging moment: positive moment, +ve moment, span moment, field moment
    hogging moment: negative moment, -ve moment
    upward: upwards
    downward: downwards
    reaction: reaction force, vertical reaction, force
    reactions: reaction forces, vertical reactions, forces, all reactions, end reactions, bearing forces,
        bearing reactions, reactive forces, free body diagram, FBD
    reaction moment: fixing moment, fixed-end moment, wall moment, moment reaction, FEM, FEMs, clamping moment,
        restraining moment, restraint moment, built-in moment, reactive moment, fixity moment
    radius: radius of curvature
    stiffness: spring constant
    position of: location of, positions of, locations of, point of, points of, distance to
    contraflexure: inflection, inflexion, contra-flexure, zero moment
    zero shear: shear zero
    equation: equations, function, functions, expression, expressions, formula
    deflection equation: elastic curve, deflection curve, elastic line, deflection line, bending line,
        bending curve, deflected curve, line of deflection, curve of deflection
    slope equation: slope curve
    diagram: diagrams, plot, plots, graph, graphs, course
    shear diagram: SFD, S.F.D., shear line, shear curve, shear distribution
    moment diagram: BMD, B.M.D., moment line, moment curve, moment distribution
    deflection diagram: deflected shape, deformed shape
    I: moment of inertia, second moment of area
    EI: flexural rigidity, flexural stiffness
""")
# A design is asked for by an aim and an unknown, and a limit is named by an aim and a quantity.
DESIGN_AIMS = _table("""
    least: min, minimum, minimal, smallest
    greatest: max, maximum, maximal, largest, longest, heaviest
    allowed: allowable, permissible, permitted, admissible, safe, working, limit, limiting, required, necessary, needed,
        suitable, design, allow, all, perm, adm, zul, req
""")
DESIGN_UNKNOWNS = _table("""
    diameter: dia
    outer: outer diameter, outside diameter, external diameter
    inner: inner diameter, inside diameter, internal diameter
    depth: height
    width: breadth
    thickness: wall thickness
    section: size, dimensions, cross-section, side
    length: span, span length
    load: loads, load capacity, load-carrying capacity
    point: point load, concentrated load, force
    distributed: UDL, U.D.L., uniform load, distributed load, uniformly distributed load, line load, intensity,
        load intensity, load per metre, load per meter, load per foot, load per unit length
    I: moment of inertia, second moment of area, second moment, inertia
    S: section modulus, elastic section modulus
    E: modulus of elasticity, Young's modulus
    EI: flexural rigidity, flexural stiffness, bending stiffness
""")
STRENGTH_KEYS = _table("""
    yield stress: yield strength, yield, fy, sigma y
    factor of safety: safety factor, FoS, FS
""")
# As in `theta_A`, `M_max`, `v(x)` and `w at l/2`.
FIELD_LETTERS = _table("""
    reaction: R
    shear: V, Q, S
    moment: M
    slope: theta, θ, phi, φ, v', y', w', dy/dx, dv/dx
    deflection: v, y, w, delta, δ, Delta, Δ
    stress: sigma, σ
    shear stress: tau, τ
""")

# The field's words for what cannot be had, so that none is taken for a slip. Each row has what to do instead.
_ONLY_BENDING = "a beam here carries only forces across it and couples, so leave it out"
LACKING_QUANTITIES = {
    "principal, von mises, shear centre, shear center": "it gives bending and shear stresses apart, so remove this",
    "positive shear, negative shear": "`max shear` gives the greatest of either sign, and `shear diagram` shows both",
    "positive deflection, negative deflection": "write `max upward deflection` or `max downward deflection`",
    "min moment, min bm": "for the most negative value write `max hogging moment`",
    "min deflection": "write `max upward deflection` or `max downward deflection`",
    "min shear": "`max shear` gives the greatest of either sign, and `shear diagram` shows both",
    "min slope, min stress": "it finds the greatest size of each, as in `max slope`, or the value `at` a position",
    "min radius": "ask for `position of max moment`, and then for `radius at` that position",
    "moment of resistance, moment capacity": "to hold the moment to it, write `limits: {max stress: 150 MPa}`",
    "axial, horizontal, normal force, thrust, torsion, torque, twist, afd": _ONLY_BENDING,
    "ei times, ei delta, ei y, eiy, ei v": "leave `E` and `I` out, and `deflection at ...` is given over EI",
    "constants of integration": "they are in the working, and in `deflection equation`",
    "curvature": "ask for its reciprocal, `radius at ...`",
    "energy, strain, influence, envelope, impact, frequency, buckling, safety, plastic, collapse": "remove it",
    "min, required, safe, allowable, permissible": (
        "for a design, write a symbol such as `d` for the unknown, and add `solve_for: d` and the `limits` to reach"
    ),
}
LACKING_METHODS = {
    "Mohr, Mohr's, Mohr's analogy": "write `moment-area` for his theorems, or `conjugate-beam` for his analogy",
    "stiffness, matrix, finite element, FEM, finite difference": "the displacement method here is `slope-deflection`",
    "Castigliano, strain energy, energy, least work": "the energy method here is `unit-load`",
}
LACKING_SUPPORTS = {
    "fixed bearing, fixed hinge, immovable, rigid, restrained": "write `pin` if the beam can turn there, or `fixed`",
    "sliding, slide": "write `roller` if it slides along the beam, or `guided` if it slides across and cannot turn",
    "rod, cable, hanger, strut, tie, wire": "write a `spring` whose `stiffness` is its EA/length",
    "rotational spring, torsional spring": "give a `pin`, a `roller` or a `spring` a `rotational_stiffness`",
    "elastic foundation, foundation, Winkler": "a row of `spring` supports comes near it",
}
LACKING_LOADS = {
    "temperature, thermal, impact, dynamic, moving, train, prestress": "loads here are static and stay in one place",
    "axial, horizontal, torque, torsion": _ONLY_BENDING,
    "inclined": "give the part across the beam as a `point` load, such as `value: 10 kN sin(30 deg)`",
    "pressure, area": "write a `distributed` load of the pressure times the width, such as `value: 3 kPa * 0.6 m`",
    "parabolic, sinusoidal, sine": "write a `distributed` load with a formula, such as `value: w0 sin(pi x/L)`",
    "settlement": "give the support itself a `settlement`",
}
LACKING_SHAPES = {
    "angle, Z, zed": "write it as `built-up`, with an `offset` for each part",
    "W, UB, UC, IPE, HEA, HEB, HSS": "name one, like `section: W12x26`, or write `section: {lightest: W}`",
}
LACKING_KEYS = {
    "angle, inclination": "give the part of the load across the beam, such as `value: 10 kN sin(30 deg)`",
    "overhang": "let `length` be the whole beam's, and put the supports where they stand",
    "note, notes, comment, comments, author, date, course": "to keep it as a comment, put `#` before it",
    "actions": "they are for a section alone, so remove either them or the beam with its supports and loads",
    "gap, rotation, where, minimise, minimize, set": "remove it",
    "G, nu, Poisson's ratio": "deflection from shear is neglected, so remove it",
}


def advice_on(word: str, lacking: Mapping[str, str]) -> str | None:
    """What to do instead, if the word names something that is lacking."""
    return next((mend for names, mend in lacking.items() if folded(word) in map(folded, names.split(", "))), None)
