"""What each name on a sheet means, and so what its value must be."""

from beamsheet.model.beam import X
from support.audit.arithmetic import divide, multiply, subtract
from support.audit.truth import intensity

MEANINGS = {}
# Names whose value depends on where they are read, on which segment is meant, or on which load.
ALONG, OF_SEGMENT, OF_LOAD = {"stress"}, set(), {"intensity"}
FIELD_OF = {"shear": "shear", "moment": "moment", "theta": "slope", "slope": "slope", "deflection": "deflection"}


def means(*letters, depends=None):
    """Register `meaning(sheet, name, here)`. It returns None for a name that it does not know."""

    def register(meaning):
        for letter in letters:
            MEANINGS.setdefault(letter, []).append(meaning)
        if depends is not None:
            depends.update(letters)
        return meaning

    return register


def field_at(sheet, field, name, here):
    """At the name's point, or else at x, in the sheet's signs."""
    x = sheet.points.get(name.point, here.symbols[X])
    return sheet.field(field, x, name.tag if name.tag in ("left", "right") else here.side)


def jump(sheet, field, x):
    """From left to right, with nothing beyond the ends."""
    inside = {"left": x > 0, "right": x < sheet.truth.length}
    return subtract(*(sheet.field(field, x, side) if inside[side] else 0 for side in ("right", "left")))


def _impulse(sheet, here, jumps):
    """The coefficient of the bracket of negative power that is being looked at."""
    at, power = here.impulse or (0, 0)
    return multiply(-1, jump(sheet, jumps[power], here(at).value)) if power in jumps else 0


@means("shear", "moment", depends=ALONG)
def conjugate_action(sheet, name, here):
    if name.primes:
        return multiply(
            sheet.rigidity, field_at(sheet, "slope" if name.letter == "shear" else "deflection", name, here)
        )
    return None


@means("moment")
def released_moment(sheet, name, here):
    return sheet.released.at("moment", here.x, here.side) if name.point == "0" else None


@means(*FIELD_OF, depends=ALONG)
def field(sheet, name, here):
    """A number for a subscript is that of a region, which only settles where x is."""
    if name.tag not in ("", "left", "right", "max", "sag", "hog"):
        return None
    value = field_at(sheet, FIELD_OF[name.letter], name, here)
    return subtract(value, _impulse(sheet, here, {-1: "moment"})) if name.letter == "shear" else value


@means("intensity", depends=ALONG)
def load(sheet, name, here):
    x = sheet.points.get(name.point, here.symbols.get(X))
    if here.load is not None:
        return intensity(here.load, x)
    return subtract(sheet.truth.at("intensity", x), multiply(-1, _impulse(sheet, here, {-1: "shear", -2: "moment"})))


@means("curvature", depends=ALONG)
def curvature(sheet, name, here):
    return divide(multiply(sheet.sense, sheet.field("moment", here.x, here.side)), sheet.segment(here.x)["EI"])


@means("flexibility", depends=ALONG)
def flexibility(sheet, name, here):
    return divide(sheet.rigidity, sheet.segment(here.x)["EI"])


@means("carried_slope", "deviation", "t")
def from_tangent(sheet, name, here):
    """The turn between two points, or one's height above the tangent at the other."""
    if "/" not in name.point:
        return None
    at, origin = (sheet.points[letter] for letter in name.point.split("/"))
    (start, end), truth = sorted((at, origin)), sheet.truth
    if name.letter == "carried_slope":
        return multiply(sheet.rigidity, subtract(truth.at("slope", end, "left"), truth.at("slope", start, "right")))
    rise = multiply(truth.at("slope", origin, "right" if at > origin else "left"), at - origin)
    gap = subtract(subtract(truth.at("deflection", at), truth.at("deflection", origin)), rise)
    return gap if name.letter == "t" else multiply(sheet.rigidity, gap)


@means("carried_slope", "carried_deflection", depends=ALONG)
def carried(sheet, name, here):
    return multiply(sheet.rigidity, field_at(sheet, name.letter.removeprefix("carried_"), name, here))


@means("jump", "R")
def kink(sheet, name, here):
    """At a hinge, or as a reaction of the conjugate beam."""
    if name.letter == "jump" or name.primes:
        return multiply(sheet.rigidity, jump(sheet, "slope", sheet.points[name.point]))
    return None


@means("forces", "moments")
def balance(sheet, name, here):
    return 0


@means("x", depends=ALONG)
def position(sheet, name, here):
    return here.x


@means("stress", depends=OF_SEGMENT)
def stress(sheet, name, here):
    moment = sheet.field("moment", here.x, here.side)
    return multiply(moment._replace(value=abs(moment.value)), fibre(sheet, name, here), 1 / here.segment["I"])


@means("radius", depends=ALONG)
def radius(sheet, name, here):
    return divide(sheet.segment(here.x, here.side)["EI"], sheet.field("moment", here.x, here.side))


@means("fibre", depends=OF_SEGMENT)
def fibre(sheet, name, here):
    return here.segment.get(name.tag) or max(here.segment["top"], here.segment["bottom"])


@means("area", "I", "E", "rigidity", depends=OF_SEGMENT)
def of_segment(sheet, name, here):
    return here.segment["EI" if name.letter == "rigidity" else name.letter]


@means("S", depends=OF_SEGMENT)
def section_modulus(sheet, name, here):
    return here.segment["I"] / fibre(sheet, name, here)


SIZES = {"b": ["width"], "d": ["depth", "diameter", "inner"], "D": ["outer", "diameter", "depth"], "t": ["thickness"]}
SIZES |= {"h": ["depth"], "B": ["width"], "do": ["outer"], "di": ["inner"]}
SIZES |= {"tf": ["flange"], "tw": ["web"]}


@means("b", "B", "d", "D", "h", "t", depends=OF_SEGMENT)
def section_size(sheet, name, here):
    sizes = here.segment.get("sizes", {})
    return next((sizes[key] for key in SIZES.get(name.letter + name.point, ()) if key in sizes), None)


@means("Delta")
def shortening(sheet, name, here):
    return sheet.truth.shortening()


@means("rho", "gamma", "g")
def material(sheet, name, here):
    return here(sheet.work.beam.gravity if name.letter == "g" else sheet.work.beam.density)
