"""The exact bent shape of a cantilever or a pin-and-roller span under vertical loads, found numerically.

With F the upward force on the part left of a cut, EI dθ/ds = M and dM/ds = F cos θ. Collocating these at Gauss points
is the same as making the potential energy stationary, so Newton's matrix also tells whether a shape is stable.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.linalg import LinAlgError, cho_factor, cho_solve
from threadpoolctl import ThreadpoolController

from .mesh import Array, BentShape, Mesh, Rod

# In radians: the most that any section may turn in one step of the load.
STEP_TURN = 0.3
SMALLEST_STEP = 1e-4
MOST_ATTEMPTS = 600
MOST_ITERATIONS = 10
CHEAP_NODES, MOST_NODES = 200, 2000
# Of the sum of sqrt(F/EI) and M/EI along the beam, which counts the bends that a mesh must follow.
MOST_SEVERITY = 110.0
SOUGHT, ACCEPTED = 1e-10, 1e-7
# As shares of the span, the gaps at which the supports have met, and are about to.
MET, MEETING = 1e-3, 0.05
_THREADS = ThreadpoolController()


class Unsolved(Exception):
    """`share` is how much of the load the beam had taken."""

    def __init__(self, reason: str, share: float = 0.0) -> None:
        super().__init__(reason, share)
        self.reason, self.share = reason, share


@dataclass(frozen=True)
class Elastica:
    """`change` is the largest relative change in the shape and the moment when the mesh was last halved."""

    exact: BentShape
    linear: BentShape
    load_steps: int
    change: float


@dataclass(frozen=True)
class State:
    """`bends` are the curvatures at the nodes, then the angle at the left end. `held` is as in a Shape."""

    bends: Array
    held: float

    def moved(self, by: "State", times: float = 1.0) -> "State":
        return State(self.bends + times * by.bends, self.held + times * by.held)


class Equilibrium:
    def __init__(self, mesh: Mesh) -> None:
        self.mesh, rod = mesh, mesh.rod
        self.straight = State(np.zeros(mesh.weights.size + 1), 0.0)
        self._bending = np.append(mesh.weights * mesh.rigidities, 0.0)
        self._couples = sum((size * mesh.angle_at(at) for at, size in rod.couples), self.straight.bends)
        self._wall = self.straight.bends if rod.span else -mesh.angle_at(rod.supports[0])

    def turn(self, state: State) -> float:
        return float(np.abs(self.mesh.angles @ state.bends).max())

    def gap(self, state: State) -> float:
        """The horizontal distance between the supports, as a share of the span."""
        mesh = self.mesh
        across = mesh.weights * mesh.between * np.cos(mesh.angles @ state.bends)
        return float(across.sum()) / mesh.rod.span if mesh.rod.span else 1.0

    def corrections(self, state: State, share: float) -> tuple[State, State]:
        """Newton's step, and the rate of change with the load. LinAlgError where the beam is unstable."""
        mesh = self.mesh
        angles = mesh.angles @ state.bends
        along, across = mesh.weights * np.sin(angles), mesh.weights * np.cos(angles)
        loading = mesh.angles.T @ (across * mesh.forces) + self._couples
        holding = mesh.angles.T @ (across * mesh.between) + self._wall
        tension = -along * (share * mesh.forces + state.held * mesh.between)
        solve = _constrained(np.diag(self._bending) + (mesh.angles.T * tension) @ mesh.angles, holding)
        unbalanced = self._bending * state.bends + share * loading + state.held * holding
        misfit = float(along @ mesh.between + self._wall @ state.bends)
        return solve(unbalanced, misfit), solve(loading, 0.0)

    def settled(self, guess: State, share: float) -> tuple[State, State] | None:
        """The stable state near a guess, and its rate of change with the load."""
        state = guess
        for _ in range(MOST_ITERATIONS):
            if self.gap(state) < MET:
                return None
            try:
                step, rate = self.corrections(state, share)
            except LinAlgError:
                return None
            state, turn = state.moved(step), self.turn(step)
            if not turn < 1:
                return None
            # The error that is left is about the square of the last step.
            if turn <= 1e-8 * max(min(self.turn(state), 1.0), self.mesh.rod.slightest):
                return state, rate
        return None

    def loaded_from_zero(self) -> tuple[State, int]:
        """Follow the shapes that the beam really passes through. Also the number of steps taken."""
        state, rate = self.straight, self.corrections(self.straight, 0.0)[1]
        share, step, steps = 0.0, 1.0, 0
        for _ in range(MOST_ATTEMPTS):
            speed = self.turn(rate)
            step = min(step, 1 - share, STEP_TURN / speed if speed else 1.0)
            last, guess = step == 1 - share, state.moved(rate, step)
            found = self.settled(guess, 1.0 if last else share + step)
            if found and self.turn(found[0].moved(guess, -1)) <= step * speed / 2 + 1e-3:
                (state, rate), share, step, steps = found, share + step, 2 * step, steps + 1
                if last:
                    return state, steps
            else:
                step /= 2
            if step < SMALLEST_STEP * share:
                raise Unsolved("meets" if self.gap(state) < MEETING else "snaps", share)
        raise Unsolved("diverges", share)


def _constrained(stiffness: Array, holding: Array) -> Callable[[Array, float], State]:
    """A solver for the movements that the supports allow, which fix the last unknown in terms of the others."""
    tied, column, corner = -holding[:-1] / holding[-1], stiffness[:-1, -1], stiffness[-1, -1]
    coupling = np.outer(tied, column + corner * tied / 2)
    factors = cho_factor(stiffness[:-1, :-1] + coupling + coupling.T, check_finite=False)

    def solve(unbalanced: Array, misfit: float) -> State:
        closing = -misfit / holding[-1]
        right = unbalanced + closing * stiffness[:, -1]
        free = -cho_solve(factors, right[:-1] + tied * right[-1], check_finite=False)
        bends = np.append(free, tied @ free + closing)
        return State(bends, float(-(unbalanced[-1] + stiffness[-1] @ bends) / holding[-1]))

    return solve


def _first_mesh(rod: Rod) -> Mesh:
    severities = [rod.severity(stretch) for stretch in rod.stretches]
    if not sum(severities) <= MOST_SEVERITY:
        raise Unsolved("limp")
    counts = [
        math.ceil(max(severity / 2, 3 * (stretch.end - stretch.start) / rod.length))
        for stretch, severity in zip(rod.stretches, severities, strict=True)
    ]
    order = min(10, MOST_NODES // 2 // sum(counts))
    if order < 4:
        raise Unsolved("crowded")
    return Mesh(rod, counts, order)


def solve_elastica(rod: Rod) -> Elastica:
    """Raises Unsolved rather than give a shape that has not converged."""
    # On matrices this small, threads only wait for one another: ten times slower on a busy machine.
    with _THREADS.limit(limits=1):
        return _solved_on(_first_mesh(rod))


def _solved_on(mesh: Mesh) -> Elastica:
    equilibrium = Equilibrium(mesh)
    state, steps = equilibrium.loaded_from_zero()
    shape, change = BentShape(mesh, state.bends, state.held), math.inf
    while (
        change > (SOUGHT if mesh.weights.size < CHEAP_NODES else ACCEPTED / 10) and 2 * mesh.weights.size <= MOST_NODES
    ):
        guess = State(np.append(mesh.on_halves(state.bends[:-1]), state.bends[-1]), state.held)
        mesh = mesh.halved()
        equilibrium = Equilibrium(mesh)
        found = equilibrium.settled(guess, 1.0)
        if found is None:
            raise Unsolved("diverges", 1.0)
        state, coarse = found[0], shape
        shape = BentShape(mesh, state.bends, state.held)
        change = shape.change_from(coarse)
    if not change <= ACCEPTED:
        raise Unsolved("diverges", 1.0)
    # Small-deflection theory is the rate at which the straight beam starts to bend.
    linear = equilibrium.corrections(equilibrium.straight, 0.0)[1]
    return Elastica(shape, BentShape(mesh, linear.bends, linear.held, small=True), steps, change)
