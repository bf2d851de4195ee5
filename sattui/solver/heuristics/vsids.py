"""VSIDS as in MiniSat: prefer the variables of recent conflicts.

Old bumps do not shrink; new ones grow, which ranks the same and touches fewer numbers.
Invariant: every unassigned variable has an up-to-date entry in the heap, or waits in `released`.
The heap may hold other entries too.
"""

from collections.abc import Iterable
from copy import copy
from heapq import heapify, heappop, heappush

from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.heuristics.base import Heuristic, Scored, best_first
from sattui.solver.trail import Trail

TOO_LARGE = 1e100


class Vsids(Heuristic):
    def __init__(self, size: int, decay: float) -> None:
        self.decay = decay
        self.activity = [0.0] * size
        self.increment = 1.0
        self.bumped: list[int] = []  # by the latest conflict
        self.released: list[int] = []  # literals undone since the latest pick
        self._rebuild_heap()

    def ranking(self, encoded: EncodedFormula, trail: Trail) -> list[Scored]:
        free = (v for v in range(encoded.size) if trail.is_free(2 * v))
        order = best_first((2 * v, self.activity[v]) for v in free)
        return [(lit, self._score(lit >> 1)) for lit, _ in order]

    def pick(self, encoded: EncodedFormula, trail: Trail) -> Scored:
        if self.released:
            self._take_in_released(trail)
        heap, activity, is_true, is_false = self.heap, self.activity, trail.is_true, trail.is_false
        while True:
            key, variable = heappop(heap)
            if -key == activity[variable]:
                self.in_heap[variable] = False
                lit = 2 * variable
                if not (is_true[lit] or is_false[lit]):
                    return lit, self._score(variable)

    def release(self, lits: list[int]) -> None:
        # Many will be forced again before the next decision, and so never need an entry.
        self.released += lits
        if len(self.released) > 4 * len(self.activity):  # no pick has come to empty it
            self.released = list(set(self.released))

    def _take_in_released(self, trail: Trail) -> None:
        heap, in_heap, activity = self.heap, self.in_heap, self.activity
        is_true, is_false, variable_of = trail.is_true, trail.is_false, trail.variable_of
        for lit in self.released:
            variable = variable_of[lit]
            if not (in_heap[variable] or is_true[lit] or is_false[lit]):
                in_heap[variable] = True
                heappush(heap, (-activity[variable], variable))
        self.released = []
        if len(heap) > 4 * len(activity):
            self._rebuild_heap()

    def bump(self, variables: Iterable[int]) -> None:
        """These are assigned, so their new entries can wait until they are released."""
        activity, in_heap, increment = self.activity, self.in_heap, self.increment
        self.bumped = list(variables)
        for variable in self.bumped:
            activity[variable] += increment
            in_heap[variable] = False
        self.increment /= self.decay
        if self.increment > TOO_LARGE:
            self.activity = [old / TOO_LARGE for old in activity]
            self.increment /= TOO_LARGE
            self._rebuild_heap()

    def frozen(self) -> "Vsids":
        twin = copy(self)
        twin.activity = self.activity.copy()
        return twin

    def _score(self, variable: int) -> float:
        """Activity as people read it: a bump by the latest conflict is worth 1."""
        return self.activity[variable] / (self.increment * self.decay)

    def _rebuild_heap(self) -> None:
        self.heap = [(-activity, variable) for variable, activity in enumerate(self.activity)]
        heapify(self.heap)
        self.in_heap = [True] * len(self.heap)
