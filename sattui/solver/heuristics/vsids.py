"""VSIDS as in MiniSat: prefer the variables of recent conflicts.

Old bumps do not shrink; new ones grow, which ranks the same and touches fewer numbers.
Invariant: the heap has an up-to-date entry for every unassigned variable. It may hold others.
"""

from collections.abc import Iterable
from copy import copy
from heapq import heapify, heappop, heappush

from sattui.solver.heuristics.base import Heuristic, Scored, best_first
from sattui.solver.problem import Problem
from sattui.solver.trail import Trail

TOO_LARGE = 1e100


class Vsids(Heuristic):
    def __init__(self, size: int, decay: float) -> None:
        self.decay = decay
        self.activity = [0.0] * size
        self.increment = 1.0
        self.bumped: list[int] = []  # by the latest conflict
        self._rebuild_heap()

    def ranking(self, problem: Problem, trail: Trail) -> list[Scored]:
        free = (v for v in range(problem.size) if trail.is_free(2 * v))
        order = best_first((2 * v, self.activity[v]) for v in free)
        return [(lit, self._score(lit >> 1)) for lit, _ in order]

    def pick(self, problem: Problem, trail: Trail) -> Scored:
        heap, activity, is_true, is_false = self.heap, self.activity, trail.is_true, trail.is_false
        while True:
            key, variable = heappop(heap)
            if -key == activity[variable]:
                self.in_heap[variable] = False
                if not (is_true[2 * variable] or is_false[2 * variable]):
                    return 2 * variable, self._score(variable)

    def release(self, lits: list[int]) -> None:
        heap, in_heap, activity = self.heap, self.in_heap, self.activity
        for lit in lits:
            variable = lit >> 1
            if not in_heap[variable]:
                in_heap[variable] = True
                heappush(heap, (-activity[variable], variable))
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
