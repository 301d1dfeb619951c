"""Numbers, units and formulas as people type them."""

import pytest
from beamsheet.model.beam import X, symbol
from beamsheet.model.units import FORCE, INTENSITY, LENGTH, MOMENT, NUMBER, RIGIDITY, STRESS, Dimension
from support.problem_texts import IN_SYMBOLS, couple, only_fault, point, span, spread
from sympy import Rational as R
from sympy import cos, exp, pi, sin, sqrt

SI = "{length: m, force: N}"
POUND, FOOT, INCH = R("4.4482216152605"), R("0.3048"), R("0.0254")
L, P, a, w, w0, EI = map(symbol, ["L", "P", "a", "w", "w0", "EI"])


def given_in_si(text, **keys):
    return span(given=f"\n  Z: {text}", units=SI, **keys).given[symbol("Z")]


@pytest.mark.parametrize(
    ("text", "size"),
    [
        *[(text, 12500) for text in ("12.5kN", "12 500 N", "12\u202f500 N", "12'500 N", "1.25e+4", "1.25E4 N")],
        *[(text, 12500) for text in ("12,5 kN", "12,500.0 N", "12.500,0 N", "12 500,0 N", "25/2 kN", "12½ kN")],
        *[(text, 120_000_000) for text in ("120 × 10⁶", "120(10^6)", "120 x 10^6", "120x10^6", "120*10**6")],
        *[(text, 120_000_000) for text in ("120,000,000", "120.000.000", "120·10^{6}", "120 (10)^6", "120. MN")],
        ("5 × 10⁻³", R(1, 200)),
        ("5e−3", R(1, 200)),
        ("3 m − 1 m", 2),
        ("0.1", R(1, 10)),
        (".5", R(1, 2)),
        ("010", 10),
        ("0,125 m", R(1, 8)),
        ("0.000 125 m", R(1, 8000)),
        ("2^3^2", 512),
        ("√2 m", sqrt(2)),
        ("5/8 in", INCH * R(5, 8)),
        ("⅝ in", INCH * R(5, 8)),
        ("7 1/2 ft", FOOT * R(15, 2)),
        *[(text, FOOT * R(25, 2)) for text in ("12 ft 6 in", "12ft 6in", "12' 6\"", "12'-6\"", "12′6″", "150 in.")],
        ("12 ft 6 1/2 in", 12 * FOOT + INCH * R(13, 2)),
        ("12 ft - 6 in", FOOT * R(23, 2)),
        ("30,000 ksi", 30_000_000 * POUND / INCH**2),
        *[(f"5 {unit}", 5000) for unit in ("kNm", "kN·m", "kN-m", "kN.m", "kN m", "kN*m", "KNM", "KNm", "knm")],
        *[(f"5 {unit}", 5000) for unit in ("KN", "kn", "kilonewtons", "kN m^-1", "kN m⁻¹", "kN m-1", "kN per m")],
        *[(f"5 {unit}", 5000 * POUND * FOOT) for unit in ("kip-ft", "kip·ft", "ft-kips", "KIP FT", "kipft")],
        *[(f"5 {unit}", 5) for unit in ("metres", "meter", "Metres", "Nm", "N", "Pa")],
        ("5 mm⁴", R(5, 10**12)),
        ("5 cm4", R(5, 10**8)),
        ("5 in.4", 5 * INCH**4),
        *[(f"5 {unit}", 5 * 10**6) for unit in ("N/mm²", "N/mm2", "MPa", "Mpa", "MN", "MNm^2", "MNm2")],
        *[(f"5 {unit}", 5 * 10**9) for unit in ("GN/m2", "GPa", "gpa", "kN/mm^2")],
        ("5 mN", R(5, 1000)),
        ("5 kips", 5000 * POUND),
        ("5 lbs", 5 * POUND),
        ("5 klf", 5000 * POUND / FOOT),
        ("5 kgf", R("49.03325")),
        ("7.85 g/cm^3", 7850),
        ("7.85 t/m³", 7850),
        ("30°", pi / 6),
        ("10 kN sin(30 deg)", 5000),
        ("250 µrad", R(1, 4000)),
    ],
)
def test_a_value_has_its_exact_size(text, size):
    assert given_in_si(text) == size


def test_other_numbers_settle_a_comma_before_three_digits():
    assert given_in_si("1,200 N", hinges="[]", find="[slope at 2.5 m]") == 1200
    assert given_in_si("1,200 N", find="\n- slope at 2,5 m") == R(6, 5)
    assert given_in_si("1,200 N", decimal_mark="comma") == R(6, 5)
    assert given_in_si("1,200 N", decimal_mark="point") == 1200
    assert given_in_si("1.200 N") == R(6, 5)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1,200 N", "could mean 1200 or 1.2;"),
        ("1,20,0 N", "is not a number"),
        ("5 kNN", "did you mean `kN`"),
        ("5 кН", "neither a unit"),
        ("5 Н", "Latin letters"),
        ("5 down kN", "`direction`"),
        ("5 kM", "must be a force"),
        ("5 kNs", "did you mean `kN`"),
        ("5 kps", "did you mean"),
        ("5 mn", "`MN` or `mN`"),
        ("5 k", "for the unit write `kN` or `kip`"),
        ("5 tons", "neither a unit"),
        ("5 k N", "is not a unit"),
        ("5 kN s", "neither a unit"),
        ("5 m", "is a length, but a point load must be a force"),
        ("5 kN deg", "has an angle"),
        ("5", "has no unit"),
        ("2 + 3 kN", "adds a bare number"),
        ("2 kN + 3 m", "do not agree"),
        ("5 5 kN", "out of place"),
        ("(5 kN", "ends too soon"),
        ("5 kN!", "has no meaning"),
        ("1/0 kN", "divides by zero"),
        ("sqrt(-4) kN", "root of a negative"),
        ("120 × 106 N", "lost a raised power"),
        ("2x kN", "only a distributed load"),
        ("N", "is only a unit"),
        ("5 B", "neither a unit"),
        ("1O kN", "neither a unit"),
        ("5Pa", "is a stress"),
        ("ln(-P)^2", "logarithm"),
        ("nan", "is not a value"),
        ("__import__(os)", "has no meaning"),
    ],
)
def test_a_bad_force_is_refused(text, words):
    fault = only_fault(loads=point(text))
    assert fault.startswith("p.yaml:3:30: ")
    assert words in fault


def test_a_point_before_three_digits_is_refused_among_decimal_commas():
    assert "could mean 1200 or 1,2;" in only_fault(loads=point("1.200 N"), find="\n- slope at 2,5 m")


@pytest.mark.parametrize("unit", ["GPs", "Gp", "GPA2x", "mpa", "mPa", "GP", "Gpascal"])
def test_a_misspelt_unit_is_never_a_symbol(unit):
    assert "neither a unit" in only_fault(beam=f"{{length: 6 m, E: 200 {unit}}}", loads=point("P"))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("PL^3/3EI", P * L**3 / (3 * EI)),
        ("PL^3/3 EI", P * L**3 / (3 * EI)),
        ("1/2 wL^2", w * L**2 / 2),
        ("½wL²", w * L**2 / 2),
        ("wL^4/8EI", w * L**4 / (8 * EI)),
        ("P/L/a", P / (L * a)),
        ("P/L*a", P * a / L),
        ("Pa", P * a),
        ("2Pa^2", 2 * P * a**2),
        ("P(L - a)", P * (L - a)),
        ("P[L - a]", P * (L - a)),
        ("-(-P)", P),
    ],
)
def test_products_bind_as_in_print(text, value):
    assert span(beam="{length: L}", loads=couple(text), given="{P: 1, a: 1, w: 1}").beam.loads[0].value == value


@pytest.mark.parametrize(
    ("text", "formula"),
    [
        ("w0 x/L", w0 * X / L),
        ("w0x/L", w0 * X / L),
        ("w(x) = w0 x/L", w0 * X / L),
        ("w0 sin(pi x/L)", w0 * sin(pi * X / L)),
        ("w0 cos^2(πx/2L)", w0 * cos(pi * X / (2 * L)) ** 2),
        ("w0 e^(-x/L)", w0 * exp(-X / L)),
        ("w0 sqrt(x/L)", w0 * sqrt(X / L)),
        (r"$w_{0}\sin\frac{\pi x}{L}$", symbol("w_0") * sin(pi * X / L)),
    ],
)
def test_a_load_formula_in_symbols(text, formula):
    (load,) = span(beam="{length: L}", loads=spread(text)).beam.loads
    assert (load.formula, load.first, load.last) == (formula, formula.subs(X, 0), formula.subs(X, L))


@pytest.mark.parametrize(
    ("text", "formula"),
    [
        ("2x^2 kN/m", 2000 * X**2),
        ("10 - 2x kN/m", 10000 - 2000 * X),
        ("(10 - x) kN/m", 10000 - 1000 * X),
        ("2 kN/m^3 x^2", 2000 * X**2),
        ("3 kN/m + 2x kN/m^2", 3000 + 2000 * X),
        ("4 kN/m * x/(600 cm)", 2000 * X / 3),
        ("5 kN/m (1 - x/6)", 5000 - 2500 * X / 3),
        ("10 sin(pi x/6) kN/m", 10000 * sin(pi * X / 6)),
        ("2x", 2 * X),
    ],
)
def test_a_load_formula_in_numbers(text, formula):
    assert span(loads=spread(text), units=SI).beam.loads[0].formula.expand() == formula


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("2x^2", "has no unit"),
        ("2x kN", "force per length"),
        ("1/x kN/m", "cannot be integrated"),
        ("tan(x) kN/m", "cannot be integrated"),
        ("x^13 kN/m", "too high a degree"),
        ("x^9 sin(x) kN/m", "too high a degree"),
        ("sqrt(x) sin(x) kN/m", "cannot be integrated"),
        ("x sqrt(x + 1) kN/m", "cannot be integrated"),
        ("2^x kN/m", "exp("),
        ("2<x - 1> kN/m", "Macaulay bracket"),
        ("foo(x)", "is not a function"),
    ],
)
def test_a_bad_load_formula_is_refused(text, words):
    assert words in only_fault(loads=spread(text), find="[slope at 1 m]")


def test_a_power_of_x_needs_something_to_balance_it():
    assert "force per length" in only_fault(loads=spread("w0 x^2"), given="{w0: 3 kN/m}")
    assert span(loads=spread("w0 x^2/36"), given="{w0: 3 kN/m}").beam.loads[0].last == w0


def test_a_power_may_be_given():
    problem = span(beam="{length: L}", loads=spread("w0 (x/L)^n"), given="{n: 2}")
    assert problem.beam.loads[0].formula == w0 * X**2 / L**2


def test_subscripts_and_greek_names_spell_one_symbol():
    loads = "[{type: udl, value: [w₀, 2w_0]}, {type: udl, value: w0}]"
    supports = "[{type: fixed, at: 0, settlement: δ}, {type: pin, at: L, settlement: 2 delta}]"
    problem = span(beam="{length: L}", loads=loads, supports=supports)
    assert {item.name for item in problem.dimensions} == {"L", "EI", "w0", "δ"}
    assert problem.beam.supports[1].settlement == 2 * symbol("δ")


@pytest.mark.parametrize(
    ("loads", "name", "dimension"),
    [
        (point("wL"), "w", INTENSITY),
        (point("2wL"), "w", INTENSITY),
        (couple("PL"), "P", FORCE),
        (couple("M0"), "M0", MOMENT),
        (point("P kN"), "P", NUMBER),
        (spread("k x^2"), "k", Dimension(1, -3)),
        (spread("w0 sin(k x)"), "k", LENGTH**-1),
        (couple("Pa"), "P", FORCE),
        (spread("3kx^2"), "k", Dimension(1, -3)),
        (point("k P"), "k", NUMBER),
        (point("S"), "S", FORCE),
        (point("load"), "load", FORCE),
    ],
)
def test_a_symbol_takes_its_dimension_from_its_use(loads, name, dimension):
    assert span(beam="{length: L}", loads=loads).dimensions[symbol(name)] == dimension


def test_pa_is_a_product_or_a_pascal_by_its_place():
    loads = "[{type: moment, value: Pa, at: a, direction: cw}]"
    problem = span(beam="{length: 6 m, E: 2e11 Pa}", loads=loads, units=SI)
    assert (problem.beam.loads[0].value, problem.beam.segments[0].modulus) == (P * a, 2 * 10**11)


def test_numbers_mix_with_symbols():
    assert span(beam="{length: L}").dimensions == {EI: RIGIDITY, L: LENGTH}
    problem = span(beam="{length: 6 m, I: 2e6 mm^4}", loads=point("P"))
    assert problem.dimensions == {symbol("E"): STRESS, P: FORCE}


def test_a_conflict_of_dimensions_counts_only_among_units():
    loads = "[{type: point, value: P, at: middle}, {type: udl, value: P}]"
    assert "`P` is a force" in only_fault(loads=loads)
    assert span(beam="{length: 6}", loads=loads).dimensions[P] == FORCE


@pytest.mark.parametrize(
    ("keys", "force", "length"),
    [
        ({}, "kN", "m"),
        ({"beam": "{length: 6000 mm, E: 200 GPa}", "loads": spread("2 N/mm")}, "N", "mm"),
        ({"beam": "{length: 20 ft, E: 29000 ksi}", "loads": spread("50 plf")}, "lb", "ft"),
        ({"beam": "{length: 6 m, EI: 2 MN m^2}", "loads": point("P"), "given": "{P: 5 kN}"}, "kN", "m"),
        ({"beam": "{length: L, I: I}", "given": "{I: 5 cm^4, L: 4 m}"}, "kN", "m"),
        ({"beam": "{length: L}", "loads": spread("2 kip/ft")}, "kip", "ft"),
        ({"beam": "{length: 60 in, E: 29000 ksi}", "loads": point("P")}, "kip", "in"),
        ({"units": "{length: mm, force: N}"}, "N", "mm"),
        ({"units": "{deflection: mm}"}, "kN", "m"),
        (IN_SYMBOLS, "", ""),
        (IN_SYMBOLS | {"units": "{slope: deg}"}, "", ""),
    ],
)
def test_working_units_follow_the_file(keys, force, length):
    units = span(**keys).units
    assert (str(units.force), str(units.length)) == (force, length)


def test_units_of_answers():
    units = span(units="{deflection: mm, slope: µrad, stress: N/mm²}").units
    assert [(str(unit), unit.size) for unit in (units.deflection, units.slope, units.stress)] == [
        ("mm", R(1, 1000)),
        ("µrad", R(1, 10**6)),
        ("N/mm^2", 10**6),
    ]


def test_typed_units_are_recalled_by_canonical_name():
    problem = span(beam="{length: 6 metres, EI: B}", given="{B: 2 MNm2}", loads=point("3 KN", ", direction: up"))
    typed = {key: unit.factors for key, unit in problem.typed_units.items()}
    assert typed[RIGIDITY, 2000] == (("MN", 1), ("m", 2))
    assert typed[LENGTH, 6] == (("m", 1),)
    assert typed[FORCE, 3] == typed[FORCE, -3] == (("kN", 1),)
