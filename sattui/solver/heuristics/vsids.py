"""VSIDS, as in MiniSat: prefer the variables that took part in recent conflicts.

Each variable has an activity, and a conflict raises ("bumps") the activity of its variables.
Old bumps should count less than new ones. Making each new bump larger has that effect, and it
changes fewer numbers than making all the old ones smaller.

A heap finds the most active variable. Every unassigned variable either has an entry with its
present activity in the heap, or waits in `released`. The heap may hold outdated entries too.
"""

from collections.abc import Iterable
from heapq import heapify, heappop, heappush

from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.heuristics.base import Heuristic, HeuristicOptions, Scored, best_first
from sattui.solver.literals import make_literal, variable_of
from sattui.solver.trail import Trail

TOO_LARGE = 1e100  # Above this, all activities are scaled down, so that no float overflows.
MOST_ENTRIES_PER_VARIABLE = 4


class Vsids(Heuristic):
    """Variable state independent decaying sum: decide the variable with the highest activity."""

    name = "vsids"
    on_paper = "the unassigned variable with the highest activity"
    caption = "Activity in recent conflicts"
    uses_conflicts = True

    def __init__(self, encoded: EncodedFormula, options: HeuristicOptions) -> None:
        self.decay = options.var_decay
        self.activity = [0.0] * encoded.size
        self.increment = 1.0  # The next conflict adds this to the activity of its variables.
        self.released: list[int] = []  # These literals were undone after the latest pick.
        self._most_entries = MOST_ENTRIES_PER_VARIABLE * encoded.size
        self._rebuild_heap()

    def ranking(self, encoded: EncodedFormula, trail: Trail) -> list[Scored]:
        free = trail.free_variables()
        order = best_first((make_literal(variable), self.activity[variable]) for variable in free)
        return [(lit, self._score(variable_of(lit))) for lit, _ in order]

    def reason(self, score: float, literal_text: str) -> str:
        if score == 0:
            return "no unassigned variable has any activity yet, so the lowest is taken"
        return f"it has the highest activity ({score:.3g}), earned in recent conflicts"

    def pick(self, encoded: EncodedFormula, trail: Trail) -> Scored:
        if self.released:
            self._push_released(trail)
        # This is a hot loop, so it uses local names and makes the literal without a call.
        heap, activity, is_true, is_false = self.heap, self.activity, trail.is_true, trail.is_false
        while True:
            negated_activity, variable = heappop(heap)
            if -negated_activity == activity[variable]:
                self.in_heap[variable] = False
                lit = 2 * variable
                if not (is_true[lit] or is_false[lit]):
                    return lit, self._score(variable)

    def release(self, lits: list[int]) -> None:
        # Many of these will be forced again before the next decision, and never need an entry.
        self.released += lits
        if len(self.released) > self._most_entries:
            # Only `pick` empties this list. Removing repeats keeps it small between two picks.
            self.released = list(set(self.released))

    def bump(self, variables: Iterable[int]) -> None:
        """The variables are assigned now, so their new entries can wait until they are released."""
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
        from copy import copy  # This import is late because only the screen needs it.

        snapshot = copy(self)
        snapshot.activity = self.activity.copy()
        return snapshot

    def _push_released(self, trail: Trail) -> None:
        """Give each released variable that is still unassigned an entry in the heap."""
        heap, in_heap, activity = self.heap, self.in_heap, self.activity
        is_true, is_false, variable_table = trail.is_true, trail.is_false, trail.variable_table
        for lit in self.released:
            variable = variable_table[lit]
            if not (in_heap[variable] or is_true[lit] or is_false[lit]):
                in_heap[variable] = True
                heappush(heap, (-activity[variable], variable))
        self.released = []
        if len(heap) > self._most_entries:
            self._rebuild_heap()

    def _score(self, variable: int) -> float:
        """Return the activity on the scale that people see, where the latest bump is worth 1."""
        return self.activity[variable] / (self.increment * self.decay)

    def _rebuild_heap(self) -> None:
        # Python's heap gives its smallest entry first, so the activities are negated.
        self.heap = [(-activity, variable) for variable, activity in enumerate(self.activity)]
        heapify(self.heap)
        self.in_heap = [True] * len(self.heap)
