"""A checkpoint: a compact copy of a search's state, from which the search can start again.

The screen uses checkpoints to go back in a long run. The solver does not need them, so a reader
who wants to learn how the solver works can skip this file.
"""

import pickle
from array import array
from collections import deque
from collections.abc import Iterable, Iterator
from copy import copy
from itertools import chain, islice
from operator import attrgetter

from sattui.solver.choices import Choice, Choices
from sattui.solver.clause import Clause
from sattui.solver.state import State
from sattui.solver.trail import Trail

PIECE = 2000  # One piece of the copying handles this many clauses.
NO_REASON = -1
POINTER_BYTES = 8

# These parts of the state hold no clause, so pickle can copy them. The bytes stay in this process.
_parts_without_clauses = attrgetter("stats", "heuristic", "restarts", "theory", "other_culprits")
_number_of = attrgetter("number")


class Checkpoint:
    """A checkpoint keeps clauses by their numbers, in arrays, which need little memory."""

    size: int  # The checkpoint takes about this many bytes.

    def take(self, state: State) -> Iterator[None]:
        """Copy `state`, and yield after each piece, so that the screen can answer keys meanwhile.

        The search must stand still until the last piece is done.
        """
        trail = state.trail
        # A shallow copy keeps the plain numbers. What the search changes in place is taken out.
        self._shell = copy(state)
        del self._shell.trail, self._shell.clauses, self._shell.learned, self._shell.watches
        del self._shell.heuristic, self._shell.theory
        self._shell.short_clauses = state.short_clauses.copy()
        self._pickled = pickle.dumps(
            (_parts_without_clauses(state), trail.starts, trail.pending, trail.phase_of)
        )

        # Two bytes for each number are enough, unless the formula or the run is large.
        typecode = "H" if max(state.next_number, 2 * trail.size) < 2**16 else "I"
        self._lits = array(typecode, trail.lits)
        reasons = (trail.reason_of[trail.variable_table[lit]] for lit in trail.lits)
        self._reasons = array("i", [reason.number if reason else NO_REASON for reason in reasons])
        yield from self._copy_clauses(state, typecode)
        yield from self._copy_activities(state, typecode)
        yield from self._copy_watch_lists(state, typecode)
        self.size = self._measure(state)

    def _copy_clauses(self, state: State, typecode: str) -> Iterator[None]:
        originals = len(state.encoded.clauses)
        self._live = array(typecode)  # These are the numbers of the clauses that are not deleted.
        self._added: list[tuple[int, ...]] = []  # These are the literals of those not in the file.
        self._orders = array(typecode)  # Each long clause has its literals here, watches first.
        for clauses in _pieces(state.clauses.values()):
            self._live.extend(map(_number_of, clauses))
            self._added += [clause.lits for clause in clauses if clause.number >= originals]
            for clause in clauses:
                if clause.rest:
                    self._orders.fromlist([clause.first, clause.second, *clause.rest])
            yield

    def _copy_activities(self, state: State, typecode: str) -> Iterator[None]:
        self._learned = array(typecode)
        self._activities = array("d")
        for clauses in _pieces(state.learned):
            self._learned.extend(map(_number_of, clauses))
            self._activities.fromlist([clause.activity for clause in clauses])
            yield

    def _copy_watch_lists(self, state: State, typecode: str) -> Iterator[None]:
        """Put all the watch lists end to end in one array, and keep the length of each."""
        self._watch_list_lengths = array(typecode, map(len, state.watches))
        self._watchers = array(typecode)
        for clauses in _pieces(chain.from_iterable(state.watches)):
            self._watchers.extend(map(_number_of, clauses))
            yield

    def _measure(self, state: State) -> int:
        arrays = [value for value in vars(self).values() if isinstance(value, array)]
        size = len(self._pickled) + sum(len(numbers) * numbers.itemsize for numbers in arrays)
        size += POINTER_BYTES * len(self._added)
        if state.options.forget:
            # The search will delete many of these clauses. Then only checkpoints keep them alive.
            size += 2 * sum(map(len, self._added))
        return size

    def restore(self, choices: Iterable[Choice]) -> State:
        """Return a new state that is like the copied one, but follows these `choices`."""
        state = copy(self._shell)
        state.choices = Choices(choices)
        state.short_clauses = deque(state.short_clauses)
        parts, starts, pending, phase_of = pickle.loads(self._pickled)
        state.stats, state.heuristic, state.restarts, state.theory, state.other_culprits = parts

        clauses = state.clauses = self._restore_clauses(state.encoded.clauses)
        state.learned = [clauses[number] for number in self._learned]
        for clause, activity in zip(state.learned, self._activities, strict=True):
            clause.activity = activity
        watchers = map(clauses.__getitem__, self._watchers)
        state.watches = [list(islice(watchers, length)) for length in self._watch_list_lengths]

        trail = state.trail = Trail(state.encoded.size)
        decision_places = set(starts)
        for place, (lit, reason) in enumerate(zip(self._lits, self._reasons, strict=True)):
            if place in decision_places:
                trail.decide(lit)
            else:
                trail.assign(lit, clauses.get(reason))
        trail.pending = pending
        trail.phase_of = phase_of
        return state

    def _restore_clauses(self, originals: list[Clause]) -> dict[int, Clause]:
        live_originals = len(self._live) - len(self._added)
        clauses = {number: originals[number] for number in self._live[:live_originals]}
        for number, lits in zip(self._live[live_originals:], self._added, strict=True):
            clauses[number] = Clause(number, lits)

        orders = self._orders.tolist()
        start = 0
        for number, clause in clauses.items():
            if clause.rest:
                if number < len(originals):
                    # The search reorders a long clause, so it must not get the formula's own.
                    clause = clauses[number] = Clause(number, clause.lits)
                stop = start + len(clause.lits)
                clause.first, clause.second, *clause.rest = orders[start:stop]
                start = stop
        return clauses


def _pieces(clauses: Iterable[Clause]) -> Iterator[list[Clause]]:
    remaining = iter(clauses)
    while piece := list(islice(remaining, PIECE)):
        yield piece
