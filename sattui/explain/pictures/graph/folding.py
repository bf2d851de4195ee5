"""An implication graph may be too large for its pane. This module picks the parts to try instead.

A part explains some literals: it draws them with all their causes. A cause that is not explained
in its turn is folded. Where that is not enough, several literals become one node, a group.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from sattui.explain.conflicts.implication_graph import CONFLICT, causes_of
from sattui.timeline.moment import Moment


class Group(NamedTuple):
    """These literals are drawn as one node."""

    lits: frozenset[int]


Key = int | Group  # A node is a true literal, CONFLICT or a group.
Part = dict[Key, tuple[Key, ...]]  # Each node maps to the causes that are drawn, which come first.


class Folder:
    """A folder makes parts of the graph of one moment. It looks only at the literals it needs."""

    def __init__(self, moment: Moment, false_clause: int | None = None) -> None:
        self.moment = moment
        self._causes: dict[int, tuple[int, ...]] = {}
        if false_clause is not None:
            self._causes[CONFLICT] = tuple(-lit for lit in moment.clause(false_clause))

    def causes(self, lit: int) -> tuple[int, ...]:
        if lit not in self._causes:
            self._causes[lit] = causes_of(self.moment, self.moment.assigned[abs(lit)])
        return self._causes[lit]

    def oldest_first(self, lits: Iterable[int]) -> list[int]:
        assigned, now = self.moment.assigned, self.moment.position
        return sorted(lits, key=lambda lit: now if lit == CONFLICT else assigned[abs(lit)].at)

    def behind(self, lits: Iterable[int], stop_at: Collection[int] = ()) -> set[int]:
        """Return `lits` and all that they depend on. The search does not enter `stop_at`."""
        found = set(lits)
        waiting = list(found)
        while waiting:
            for cause in self.causes(waiting.pop()):
                if cause not in found and cause not in stop_at:
                    found.add(cause)
                    waiting.append(cause)
        return found

    def nearest_behind(self, lit: int, most: int) -> list[int]:
        """Return `lit` and the forced literals behind it, the nearest first, and at most `most`."""
        found = [lit]
        for effect in found:  # The list grows during the loop, which so reaches causes of causes.
            for cause in reversed(self.oldest_first(self.causes(effect))):
                if len(found) == most:
                    return found
                if cause not in found and self.causes(cause):
                    found.append(cause)
        return found

    def explaining(self, lits: Iterable[int]) -> Part:
        """Return the part that explains `lits`."""
        explained = set(lits)
        shown = explained.union(*map(self.causes, explained))
        return {
            lit: self.causes(lit) if lit in explained else () for lit in self.oldest_first(shown)
        }

    def reason_side(self, conflict_side: set[int], lits: Sequence[int]) -> list[int]:
        """Return the forced literals among `lits` that can be explained to the left of a cut.

        Minimisation and the 2uip scheme may put a cause on the conflict side, and its effect on the
        reason side. That effect stays folded, because every arrow must point to the right.
        `lits` and the result are newest first.
        """
        reached = set().union(*map(self.causes, conflict_side)) - conflict_side
        found = []
        for lit in lits:
            if lit in reached and (causes := self.causes(lit)) and conflict_side.isdisjoint(causes):
                found.append(lit)
                reached.update(causes)
        return found


def grouped(part: Part, lits: Sequence[int]) -> Part:
    """Draw `lits` as one node. No path may leave these literals and then come back to them."""
    if len(lits) < 2:
        return part
    members = frozenset(lits)
    group = Group(members)

    def renamed(causes: Iterable[Key]) -> tuple[Key, ...]:
        return tuple(dict.fromkeys(group if cause in members else cause for cause in causes))

    outside = renamed(cause for lit in lits for cause in part[lit] if cause not in members)
    # The group must come after its causes and before its effects.
    places = [node for node in part if node in members]
    place = places[-1] if outside else places[0]
    folded: Part = {}
    for node, causes in part.items():
        if node == place:
            folded[group] = outside
        elif node not in members:
            folded[node] = renamed(causes)
    return folded


def with_fewer_sources(part: Part, sources: Sequence[int], most: int) -> Iterator[Part]:
    """Yield `part` with ever more of `sources` in a group. Those at the end stay the longest."""
    for count in fewer_and_fewer(min(len(sources), most), least=2):
        yield grouped(part, sources[: len(sources) - count + 1])


def fewer_and_fewer(most: int, least: int = 1) -> Iterator[int]:
    """Count down from `most` to `least`. The steps are large at first, to keep the tries few."""
    count = most
    while count > least:
        yield count
        count = count * 3 // 4
    yield min(least, most)
