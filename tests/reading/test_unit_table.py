"""The unit table against Pint's, in exact fractions."""

from fractions import Fraction

import pint
import pytest
from beamsheet.reading.expressions.unit_table import SPELLINGS, UNITS

REGISTRY = pint.UnitRegistry(non_int_type=Fraction)
IN_PINT = {"lb": "lbf", "lbm": "lb", "Msi": "1000 ksi", "psf": "lbf/ft^2", "ksf": "kip/ft^2"}
IN_PINT |= {"plf": "lbf/ft", "klf": "kip/ft", "pcf": "lbf/ft^3", "lbs": "lbf", "pound": "lbf", "pounds": "lbf"}
IN_PINT |= {"klb": "kip", "kgs": "kg", "rads": "rad"}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_each_unit_has_the_size_and_dimension_that_pint_gives(spelling):
    known = UNITS[SPELLINGS[spelling]]
    force, length, mass = known.dimension.force, known.dimension.length, known.dimension.mass
    size = REGISTRY.Quantity(Fraction(1)) * REGISTRY(IN_PINT.get(spelling, spelling))
    magnitude = size.to(REGISTRY.N**force * REGISTRY.m**length * REGISTRY.kg**mass).magnitude
    if known.size.is_Rational:
        assert magnitude == Fraction(known.size.p, known.size.q)
    else:
        assert float(magnitude) == pytest.approx(float(known.size), rel=1e-15)
