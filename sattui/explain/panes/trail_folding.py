"""This module groups a trail by level, and folds it until it fits.

    levels 0–2  │ level 3    │ level 4
    14 literals │ x5      +6 │ x7      ¬x8 x9
    folded      │ decided    │ decided C3  C11

One level stays whole if it can. The levels next to it keep their decisions, and those far from it
become one count. The work depends on the room, and not on the length of the trail.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from sattui.explain.markup import faint, width
from sattui.solver.assignment import Assignment
from sattui.support.strings import plural

DIVIDER_CELLS = len(" | ")


class Column(NamedTuple):
    """A literal above its reason. A fold and the ending of a trail are columns too."""

    item: int  # This is an index into the trail. The events that end the trail are counted on.
    top: str
    bottom: str
    cells: int
    is_folded: bool = False


@lru_cache(maxsize=1024)
def column(item: int, top: str, bottom: str = "", is_folded: bool = False) -> Column:
    """Make a column whose top and bottom are padded to the same width."""
    top_cells, bottom_cells = width(top), width(bottom)
    cells = max(top_cells, bottom_cells)
    top += " " * (cells - top_cells)
    bottom += " " * (cells - bottom_cells)
    return Column(item, top, bottom, cells, is_folded)


class Group(NamedTuple):
    """The columns that stand under one heading, such as "level 2"."""

    heading: str  # The heading is plain text.
    columns: Sequence[Column]
    cells: int  # This is the width of the group, with the divider that follows it.


def group(heading: str, columns: Sequence[Column]) -> Group:
    return Group(heading, columns, max(len(heading), cells_of(columns)) + DIVIDER_CELLS)


def cells_of(columns: Sequence[Column]) -> int:
    """Return the width of columns that have a space between them."""
    return sum(map(attrgetter("cells"), columns)) + len(columns) - 1


class TrailFolder:
    """It makes the groups of one trail. A span is a range of indexes into that trail.

    `write` makes the column of the literal at an index. Without `has_captions`, the groups have no
    headings, and the folds have nothing under them.
    """

    def __init__(
        self, trail: Sequence[Assignment], write: Callable[[int], Column], has_captions: bool
    ) -> None:
        self._trail = trail
        self._write = write
        self._has_captions = has_captions
        self._least_cells = len("C1 ") if has_captions else len("a ")  # No literal takes fewer.

    def groups(self, anchor: int, room: int) -> list[Group]:
        """Return groups that take about `room` cells. The literal at `anchor` is not folded."""
        if not self._trail:
            return []
        if everything := self._whole(range(len(self._trail)), room):
            return everything
        level = self._level_around(anchor)
        room_for_level = room - _cells(self._before(level.start) + self._after(level.stop))
        whole = self._whole(level, room_for_level)
        shown = {level: whole[0] if whole else self._window(level, anchor, room_for_level)}
        span = self._add_brief_levels(shown, level, room)
        before, after = self._before(span.start), self._after(span.stop)
        self._unfold_levels(shown, room - _cells([*before, *shown.values(), *after]))
        in_order = [shown[level] for level in sorted(shown, key=attrgetter("start"))]
        return [*before, *in_order, *after]

    def _add_brief_levels(self, shown: dict[range, Group], span: range, room: int) -> range:
        """Add the levels around `span` while they fit, the nearest first. Return the new span."""
        room -= _cells(list(shown.values()))
        while len(span) < len(self._trail):
            goes_back = span.start > 0 and (span.stop == len(self._trail) or len(shown) % 2 == 1)
            level = self._level_around(span.start - 1 if goes_back else span.stop)
            wider = range(min(span.start, level.start), max(span.stop, level.stop))
            brief = self._brief(level)
            if _cells([*self._before(wider.start), brief, *self._after(wider.stop)]) > room:
                break
            shown[level] = brief
            room -= brief.cells
            span = wider
        return span

    def _unfold_levels(self, shown: dict[range, Group], spare: int) -> None:
        """Use `spare` cells to show more levels whole, the nearest first."""
        for level, brief in list(shown.items())[1:]:
            whole = self._whole(level, brief.cells + spare)
            if not whole:
                break
            shown[level] = whole[0]
            spare -= whole[0].cells - brief.cells

    def _level_around(self, index: int) -> range:
        """Return the span of the level that has the literal at `index`."""
        level, level_of = self._trail[index].level, attrgetter("level")
        return range(
            bisect_left(self._trail, level, key=level_of),
            bisect_right(self._trail, level, key=level_of),
        )

    # Each of the next methods is one way to show a span. They go from most detail to least.

    def _whole(self, span: range, room: int) -> list[Group]:
        """Show every literal, with a group for each level. Return [] if they do not fit."""
        if self._least_cells * len(span) > room:
            return []
        groups = []
        start = span.start
        while start < span.stop:
            level = self._level_around(start)
            groups.append(self._group(level, [self._write(index) for index in level]))
            start = level.stop
        return groups if _cells(groups) <= room else []

    def _window(self, level: range, anchor: int, room: int) -> Group:
        """Show the first literal of a level, and as many as fit around `anchor`."""
        first, rest = self._write(level.start), level[1:]
        if not rest:
            return self._group(level, [first])
        start = max(anchor, rest.start)
        columns = [self._write(start)]
        folds = 1 if start == rest[-1] else 2
        room -= folds * (self._fold(rest).cells + 1) + first.cells + DIVIDER_CELLS
        room -= columns[0].cells + 1
        stop = start + 1
        while len(columns) < len(rest):
            goes_back = start > rest.start and (stop == rest.stop or len(columns) % 2 == 1)
            added = self._write(start - 1 if goes_back else stop)
            room -= added.cells + 1
            if room < 0:
                break
            if goes_back:
                columns.insert(0, added)
                start -= 1
            else:
                columns.append(added)
                stop += 1
        if start > rest.start:
            columns.insert(0, self._fold(range(rest.start, start)))
        if stop < rest.stop:
            columns.append(self._fold(range(stop, rest.stop))._replace(item=stop))
        return self._group(level, [first, *columns])

    def _brief(self, level: range) -> Group:
        """Show the first literal of a level, which is its decision, and count the others."""
        if len(level) <= 2:
            return self._group(level, [self._write(index) for index in level])
        return self._group(level, [self._write(level.start), self._fold(level[1:])])

    def _before(self, stop: int) -> list[Group]:
        return self._counted(range(stop), item=stop - 1)

    def _after(self, start: int) -> list[Group]:
        return self._counted(range(start, len(self._trail)), item=start)

    def _counted(self, span: range, item: int) -> list[Group]:
        """Show only how many literals the levels of `span` have. An empty span gives no group."""
        if not span:
            return []
        if self._trail[span.start].level == self._trail[span[-1]].level:
            return [self._brief(span)]
        count = faint(plural(len(span), "literal"))
        return [self._group(span, [column(item, count, self._caption("folded"), is_folded=True)])]

    def _fold(self, span: range) -> Column:
        return column(span[-1], faint(f"+{len(span):,}"), is_folded=True)

    def _caption(self, word: str) -> str:
        return faint(word) if self._has_captions else ""

    def _group(self, span: range, columns: Sequence[Column]) -> Group:
        if not self._has_captions:
            return group("", columns)
        first, last = self._trail[span.start].level, self._trail[span[-1]].level
        return group(f"level {first}" if first == last else f"levels {first}–{last}", columns)


def _cells(groups: Sequence[Group]) -> int:
    return sum(each.cells for each in groups)
