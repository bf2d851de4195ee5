"""A checkpoint: a compact copy of a search's state, from which the search can start again.

The screen uses checkpoints to go back in a long run. The solver does not need them, so a reader
who wants to learn how the solver works can skip this file.
"""

import pickle
from array import array
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from itertools import chain, islice
from operator import attrgetter

from sattui.solver.checkpoint_pages import PageCopy, copy_page, in_order, typecode_for
from sattui.solver.choices import Choice, Choices
from sattui.solver.clause import Clause
from sattui.solver.state import State
from sattui.solver.trail import Trail

PIECE = 1000  # One piece of the copying handles this many clauses, which are one page.
NO_REASON = -1

# These parts of the state hold no clause, so pickle can copy them. The bytes stay in this process.
_parts_without_clauses = attrgetter("stats", "heuristic", "restarts", "theory", "other_culprits")


class Checkpoint:
    """A checkpoint keeps clauses by their numbers, in arrays, which need little memory."""

    size: int  # The checkpoint takes about this many bytes, apart from the pages that it shares.

    def take(self, state: State, earlier: "Checkpoint | None" = None) -> Iterator[None]:
        """Copy `state`, and yield after each piece, so that the screen can answer keys meanwhile.

        The search must stand still until the last piece is done. `earlier` is a checkpoint of the
        same run, whose pages this one can share.
        """
        self._small_parts = _SmallParts(state)
        self.size = self._small_parts.size
        yield from self._copy_clauses(state, earlier._pages if earlier else [])
        yield from self._copy_watch_lists(state)

    def _copy_clauses(self, state: State, earlier: list[PageCopy]) -> Iterator[None]:
        self._pages: list[PageCopy] = []
        for place, clauses in enumerate(_pieces(state.clauses.values())):
            old_page = earlier[place].page if place < len(earlier) else None
            copied = copy_page(clauses, state.encoded, old_page)
            self._pages.append(copied)
            self.size += len(copied.changes)
            if state.options.forget and clauses[-1].number >= len(state.encoded.clauses):
                # The search will delete many of these clauses. Then only checkpoints keep them.
                self.size += 2 * copied.page.size
            elif copied.page is not old_page:
                self.size += copied.page.size
            yield

    def _copy_watch_lists(self, state: State) -> Iterator[None]:
        """Put all the watch lists end to end in one array, and keep the length of each."""
        typecode = typecode_for(state.next_number + 1)
        self._watch_list_lengths = array(typecode, map(len, state.watches))
        self._watchers = array(typecode)
        for clauses in _pieces(chain.from_iterable(state.watches)):
            self._watchers.fromlist([clause.number for clause in clauses])
            yield
        self.size += _bytes_of(self._watch_list_lengths) + _bytes_of(self._watchers)

    def restore(self, choices: Iterable[Choice]) -> State:
        """Return a new state that is like the copied one, but follows these `choices`."""
        encoded = self._small_parts.encoded
        clauses = {
            clause.number: clause for page in self._pages for clause in page.clauses(encoded)
        }
        watchers = map(clauses.__getitem__, self._watchers)
        watches = [list(islice(watchers, length)) for length in self._watch_list_lengths]
        return self._small_parts.state_with(clauses, watches, choices)


def copy_of(state: State, choices: Iterable[Choice]) -> State:
    """Return what a checkpoint of `state` would restore. This is quicker, as nothing is packed."""
    originals = len(state.encoded.clauses)
    clauses = {
        number: _copy_of_clause(clause) if clause.rest or number >= originals else clause
        for number, clause in state.clauses.items()
    }
    watches = [[clauses[clause.number] for clause in watchers] for watchers in state.watches]
    return _SmallParts(state).state_with(clauses, watches, choices)


def _copy_of_clause(clause: Clause) -> Clause:
    return in_order(clause.number, clause.lits, clause.first, clause.second, clause.rest.copy())


class _SmallParts:
    """A copy of all of a state but its clauses and its watch lists."""

    def __init__(self, state: State) -> None:
        trail = state.trail
        self.encoded = state.encoded
        # A shallow copy keeps the plain numbers. What the search changes in place is taken out.
        self._shell = copy(state)
        del self._shell.trail, self._shell.clauses, self._shell.learned, self._shell.watches
        del self._shell.heuristic, self._shell.theory
        self._shell.short_clauses = state.short_clauses.copy()
        self._pickled = pickle.dumps(
            (_parts_without_clauses(state), trail.starts, trail.pending, trail.phase_of)
        )
        self._lits = array(typecode_for(2 * trail.size), trail.lits)
        reasons = (trail.reason_of[trail.variable_table[lit]] for lit in trail.lits)
        self._reasons = array("i", [reason.number if reason else NO_REASON for reason in reasons])
        self._learned = _numbers_of(state.learned)
        # Only forgetting gives clauses an activity.
        with_activity = state.learned if state.options.forget else []
        self._activities = array("d", [clause.activity for clause in with_activity])

    @property
    def size(self) -> int:
        parts = [self._lits, self._reasons, self._learned, self._activities]
        return len(self._pickled) + sum(map(_bytes_of, parts))

    def state_with(
        self, clauses: dict[int, Clause], watches: list[list[Clause]], choices: Iterable[Choice]
    ) -> State:
        """Return a new state that has these clauses and watch lists."""
        state = copy(self._shell)
        state.clauses = clauses
        state.watches = watches
        state.choices = Choices(choices)
        state.short_clauses = deque(state.short_clauses)
        parts, starts, pending, phase_of = pickle.loads(self._pickled)
        state.stats, state.heuristic, state.restarts, state.theory, state.other_culprits = parts
        state.learned = [clauses[number] for number in self._learned]
        for clause, activity in zip(state.learned, self._activities, strict=False):
            clause.activity = activity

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


def _numbers_of(clauses: list[Clause]) -> Sequence[int]:
    """Return the numbers of `clauses`, which rise. Without gaps they are a range, which is tiny."""
    if clauses and clauses[-1].number - clauses[0].number == len(clauses) - 1:
        return range(clauses[0].number, clauses[-1].number + 1)
    return array("I", [clause.number for clause in clauses])


def _bytes_of(numbers: object) -> int:
    return len(numbers) * numbers.itemsize if isinstance(numbers, array) else 0


def _pieces(clauses: Iterable[Clause]) -> Iterator[list[Clause]]:
    remaining = iter(clauses)
    while piece := list(islice(remaining, PIECE)):
        yield piece
