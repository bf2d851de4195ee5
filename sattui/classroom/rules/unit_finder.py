"""Finds the clauses that are unit or false in a student's run, without looking at every clause.

It uses two watched literals, as the solver does. The solver propagates at once, but a student may
leave a unit clause for later. So a clause whose watch cannot move is kept in a set of candidates,
and is looked at again whenever someone asks.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence


class UnitFinder:
    """`level_of` has the level of each true literal. The owner keeps it and `clauses` current."""

    def __init__(self, clauses: Sequence[tuple[int, ...]], level_of: Mapping[int, int]) -> None:
        self._clauses = clauses
        self._level_of = level_of
        self._watchers: defaultdict[int, set[int]] = defaultdict(set)
        self._watches: dict[int, tuple[int, ...]] = {}
        self._candidates = set(range(len(clauses)))
        self._made_false: list[int] = []  # The watchers of these literals have not been visited.

    def add(self, number: int) -> None:
        """Look at a new clause from now on."""
        self._candidates.add(number)

    def note_true(self, lit: int) -> None:
        self._made_false.append(-lit)

    def candidates(self) -> set[int]:
        """Return a set that holds every unit or false clause. It may hold others too.

        This must be called before each decision, so that all the visits are for one level.
        """
        for lit in self._made_false:
            if -lit in self._level_of:  # The literal may have been undone since.
                self._visit_watchers(lit)
        self._made_false.clear()
        return self._candidates

    def unit_or_false(self) -> list[int]:
        """Return the clauses that have no true literal and at most one unassigned, lowest first."""
        found = []
        for number in sorted(self.candidates()):
            if self._choose_watches(number):
                self._candidates.remove(number)
            elif not any(lit in self._level_of for lit in self._clauses[number]):
                found.append(number)
        return found

    def _visit_watchers(self, false: int) -> None:
        # This is the hot loop of marking, and local names are quicker than attributes.
        true, watchers, watches = self._level_of, self._watchers, self._watches
        for number in list(watchers[false]):
            first, second = watches[number]
            other = second if first == false else first
            if other in true:
                continue
            for lit in self._clauses[number]:
                if -lit not in true and lit != other:
                    watchers[false].remove(number)
                    watchers[lit].add(number)
                    watches[number] = (other, lit)
                    break
            else:
                self._candidates.add(number)

    def _choose_watches(self, number: int) -> bool:
        """Watch the two best literals. Return whether they will notice if the clause gets unit."""
        level_of = self._level_of
        lits = self._clauses[number]
        not_false = [lit for lit in lits if -lit not in level_of]
        if len(not_false) >= 2:
            self._watch(number, not_false[0], not_false[1])
            return True
        if not not_false or not_false[0] not in level_of:
            return False
        true = not_false[0]
        if len(lits) == 1:
            return level_of[true] == 0
        newest_false = max((lit for lit in lits if lit != true), key=lambda lit: level_of[-lit])
        self._watch(number, true, newest_false)
        # If going back can undo the true literal alone, the clause becomes unit unnoticed.
        return level_of[true] <= level_of[-newest_false]

    def _watch(self, number: int, first: int, second: int) -> None:
        for old in self._watches.get(number, ()):
            self._watchers[old].remove(number)
        self._watches[number] = (first, second)
        self._watchers[first].add(number)
        self._watchers[second].add(number)
