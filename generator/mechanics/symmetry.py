"""Whether a beam and its loads are their own mirror image."""

from ..model.beam import Beam, X
from .algebra import Algebra
from .curves import Curve, KeyPoints
from .terms import Term, at_point, merged


def is_symmetric(beam: Beam, load_terms: list[Term], frame: KeyPoints) -> bool:
    length, algebra = beam.length, frame.algebra
    if [length - at for at in reversed(frame.points)] != list(frame.points):
        return False
    supports = {support.at: support.restraint for support in beam.supports}
    segments = {(segment.start, segment.end): segment.rigidity for segment in beam.segments}
    return (
        supports == {length - at: support for at, support in supports.items()}
        and segments == {(length - end, length - start): rigidity for (start, end), rigidity in segments.items()}
        and {hinge.at for hinge in beam.hinges} == {length - hinge.at for hinge in beam.hinges}
        and _loads_mirror(merged(load_terms, algebra), frame, algebra)
    )


def _loads_mirror(terms: list[Term], frame: KeyPoints, algebra: Algebra) -> bool:
    length = frame.points[-1]
    spikes = {(term.at, term.power): term.size for term in terms if term.power < 0}
    if spikes != {(length - at, power): size if power == -1 else -size for (at, power), size in spikes.items()}:
        return False
    pieces = Curve(frame, [term for term in terms if term.power >= 0]).pieces
    return all(
        algebra.tidy((piece.expr - at_point(mirror.expr, length - X)).expand()) == 0
        for piece, mirror in zip(pieces[: (len(pieces) + 1) // 2], reversed(pieces), strict=False)
    )
