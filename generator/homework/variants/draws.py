"""Which values each student gets. One value from each range is a combination, and combinations are numbered.

Each student has an order of preference over all the combinations, which a hash fixes, and gets the first one that is
valid and that no earlier student has. So nobody's draw depends on a later student, or on how the work is shared out.
"""

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence
from itertools import count, product
from math import gcd, prod

Ranges = Mapping[str, Sequence[str]]

MOST_CORNERS = 64


def size_of(ranges: Ranges) -> int:
    return prod(map(len, ranges.values()))


def values_of(ranges: Ranges, combination: int) -> dict[str, str]:
    values = {}
    for name in sorted(ranges):
        combination, index = divmod(combination, len(ranges[name]))
        values[name] = ranges[name][index]
    return values


def corners(ranges: Ranges) -> list[int]:
    """Combinations of the ranges' ends. Where these are too many, those in which at most one range differs."""
    sizes = [len(ranges[name]) for name in sorted(ranges)]
    tops = [(size - 1) * prod(sizes[:index]) for index, size in enumerate(sizes)]
    if 2 ** len(tops) <= MOST_CORNERS:
        return sorted({sum(ends) for ends in product(*((0, top) for top in tops))})
    return sorted({end for top in (0, *tops) for end in (top, sum(tops) - top)})


def preferences(size: int, *key: str) -> Iterator[int]:
    """Every number below `size`, once."""

    def hashed(purpose: int) -> int:
        digest = hashlib.shake_256(json.dumps([*key, purpose]).encode()).digest(size.bit_length() // 8 + 16)
        return int.from_bytes(digest, "big") % size

    start = hashed(0)
    stride = next(step for step in map(hashed, count(1)) if gcd(step, size) == 1)
    return ((start + turn * stride) % size for turn in range(size))


class Lottery:
    """Call `untried`, `reject` those that are invalid, and repeat until none is left to try.

    A student who loses a combination to an earlier one moves on, so a valid combination that was tried is always used.
    """

    def __init__(self, size: int, seed: str, problem: str, ids: Sequence[str]) -> None:
        self._size = size
        self._preferences = [preferences(size, seed, problem, id) for id in ids]
        self._holders: dict[int, int] = {}
        self._rejected: set[int] = set()
        self._waiting = list(reversed(range(len(ids))))

    def untried(self) -> list[int]:
        fresh = []
        while self._waiting:
            student = self._waiting.pop()
            if student >= self._size - len(self._rejected):
                continue
            wanted = next(
                combination
                for combination in self._preferences[student]
                if combination not in self._rejected and self._holders.get(combination, student) >= student
            )
            if wanted in self._holders:
                self._waiting.append(self._holders[wanted])
            else:
                fresh.append(wanted)
            self._holders[wanted] = student
        return fresh

    def reject(self, combination: int) -> None:
        self._rejected.add(combination)
        self._waiting.append(self._holders.pop(combination))

    def drawn(self) -> list[int]:
        """A combination for each student. When there are too few, they go round again in the same order."""
        valid = sorted(self._holders, key=self._holders.__getitem__)
        return [valid[student % len(valid)] for student in range(len(self._preferences))]
