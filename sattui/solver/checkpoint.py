"""A compact copy of a search's state, taken where a new generator could start."""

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

# These hold no clause, so pickle can copy them. The bytes never leave this process.
_PLAIN = attrgetter("stats", "heuristic", "restarts", "theory", "kept_with")
_number = attrgetter("number")

PIECE = 2000  # clauses


class Checkpoint:
    def take(self, state: State) -> Iterator[None]:
        """Copy `state`, a piece at each step, so that a large one need not hold up the screen.

        The search must stand still until the last piece is done.
        """
        trail, originals = state.trail, len(state.encoded.clauses)
        # Its numbers stay; every field that the search changes in place is emptied or replaced.
        self._shell = copy(state)
        del self._shell.trail, self._shell.clauses, self._shell.learned, self._shell.watches
        del self._shell.heuristic, self._shell.theory
        self._shell.short = state.short.copy()
        self._plain = pickle.dumps((_PLAIN(state), trail.starts, trail.pending, trail.phase_of))

        small = "H" if max(state.next_number, 2 * trail.size) < 2**16 else "I"
        self._lits = array(small, trail.lits)
        reasons = (trail.reason_of[lit >> 1] for lit in trail.lits)
        self._reasons = array("i", [reason.number if reason else -1 for reason in reasons])
        self._watch_counts = array(small, map(len, state.watches))

        self._live, self._orders, self._added = array(small), array(small), list[tuple[int, ...]]()
        for clauses in _pieces(state.clauses.values()):
            self._live.extend(map(_number, clauses))
            self._added += [clause.lits for clause in clauses if clause.number >= originals]
            for clause in clauses:
                if clause.rest:
                    self._orders.fromlist([clause.first, clause.second, *clause.rest])
            yield
        self._learned, self._activities, self._watchers = array(small), array("d"), array(small)
        for clauses in _pieces(state.learned):
            self._learned.extend(map(_number, clauses))
            self._activities.fromlist([clause.activity for clause in clauses])
            yield
        for clauses in _pieces(chain.from_iterable(state.watches)):
            self._watchers.extend(map(_number, clauses))
            yield

        arrays = (value for value in vars(self).values() if isinstance(value, array))
        self.size = len(self._plain) + sum(len(a) * a.itemsize for a in arrays)
        self.size += 8 * len(self._added)
        if state.options.forget:  # soon this checkpoint alone keeps many of these alive
            self.size += 2 * sum(map(len, self._added))

    def restore(self, choices: Iterable[Choice]) -> State:
        state = copy(self._shell)
        state.choices, state.short = Choices(choices), deque(state.short)
        plain, starts, pending, phase_of = pickle.loads(self._plain)
        state.stats, state.heuristic, state.restarts, state.theory, state.kept_with = plain

        clauses = state.clauses = self._clauses(state.encoded.clauses)
        state.learned = [clauses[number] for number in self._learned]
        for clause, activity in zip(state.learned, self._activities, strict=True):
            clause.activity = activity
        watchers = map(clauses.__getitem__, self._watchers)
        state.watches = [list(islice(watchers, count)) for count in self._watch_counts]

        trail = state.trail = Trail(state.encoded.size)
        decisions = set(starts)
        for place, (lit, reason) in enumerate(zip(self._lits, self._reasons, strict=True)):
            if place in decisions:
                trail.decide(lit)
            else:
                trail.assign(lit, clauses.get(reason))
        trail.pending, trail.phase_of = pending, phase_of
        return state

    def _clauses(self, originals: list[Clause]) -> dict[int, Clause]:
        kept = len(self._live) - len(self._added)
        clauses = {number: originals[number] for number in self._live[:kept]}
        for number, lits in zip(self._live[kept:], self._added, strict=True):
            clauses[number] = Clause(number, lits)
        orders, start = self._orders.tolist(), 0
        for number, clause in clauses.items():
            if clause.rest:
                if number < len(originals):
                    clause = clauses[number] = Clause(number, clause.lits)
                stop = start + len(clause.lits)
                clause.first, clause.second, *clause.rest = orders[start:stop]
                start = stop
        return clauses


def _pieces(clauses: Iterable[Clause]) -> Iterator[list[Clause]]:
    remaining = iter(clauses)
    while piece := list(islice(remaining, PIECE)):
        yield piece
