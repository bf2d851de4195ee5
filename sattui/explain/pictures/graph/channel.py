"""This module draws the lines in a channel, which is the room between two layers of a graph.

    a ─┬───▶╮       A link from a source to a target has a row to itself. A vertical track on the
       │    ├─▶ x   left splits the source's line into its links. A track on the right merges
    b ─│───▶╯       the links into the target's line, and each link enters it with an arrowhead.
       ╰──────▶ y

So a reader who follows a line and never goes left reaches only the targets of that source.
Where two lines cross, the horizontal one is broken, and so they do not look joined.
A join is never drawn as ┼, which would look like a crossing.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import count
from typing import NamedTuple

from sattui.explain.pictures.grid import DOWN, LEFT, LINE_GLYPHS, RIGHT, UP

TRACK_CELLS = 2  # The cell between two tracks keeps them apart, and may hold an arrowhead.
FOUR_WAY_SPLIT = "●"
CROSSING_COST = 3
TRACK_COST = 2
OUTSIDE_COST = 20  # A row outside the picture is the last resort.
# These make a channel hard to read. A row of vertical line counts 1.
BEND_TANGLE = 5
CLOSE_LINES_TANGLE = 14
ZIGZAG_TANGLE = 20
CROSSING_TANGLE = 30
OUTSIDE_TANGLE = 200


class Link(NamedTuple):
    """A link joins the source in one row to the target in another row."""

    source: int
    target: int


class Channel(NamedTuple):
    """The drawn channel. It has no entry for a blank row."""

    cells: int
    rows: Mapping[int, str]


class _Track(NamedTuple):
    """A vertical line, with the rows in which lines join it from the left and from the right."""

    left: list[int]
    right: list[int]
    top: int
    bottom: int

    @property
    def is_merge(self) -> bool:
        return len(self.left) > 1


@lru_cache(maxsize=4096)
def draw_channel(links: tuple[Link, ...], height: int) -> Channel:
    """Draw `links` in the rows from 0 to `height` - 1, and in rows beyond those if it must."""
    cells, horizontals, tracks = _lines(_Router(links, height))
    used = [row for row, _, _ in horizontals]
    rows = {row: [" "] * cells for row in range(min(used), max(used) + 1)}
    for row, start, stop in horizontals:
        rows[row][start:stop] = "─" * (stop - start)
    for track, x in tracks:
        for row in range(track.top, track.bottom + 1):
            rows[row][x] = _glyph(track, row)
            if track.is_merge and row in track.left:
                rows[row][x - 1] = "▶"
    return Channel(cells, {row: "".join(glyphs) for row, glyphs in rows.items()})


@lru_cache(maxsize=8192)
def tangle_of(links: tuple[Link, ...], height: int) -> int:
    """Measure how hard the drawn `links` are to follow. Straight lines far apart give 0."""
    router = _Router(links, height)
    cells, horizontals, tracks = _lines(router)
    tangle = cells
    for row, link in router.link_in.items():
        tangle += BEND_TANGLE * (2 - link.count(row)) + ZIGZAG_TANGLE * (row not in link)
        tangle += CLOSE_LINES_TANGLE * (row + 1 in router.link_in)
        tangle += OUTSIDE_TANGLE * (not 0 <= row < height)
    for track, x in tracks:
        passed = set(range(track.top, track.bottom)).difference(track.left, track.right)
        crossings = sum(row in passed and start <= x < stop for row, start, stop in horizontals)
        tangle += track.bottom - track.top + CROSSING_TANGLE * crossings
    return tangle


def _lines(router: "_Router") -> tuple[int, list[tuple[int, int, int]], list[tuple[_Track, int]]]:
    """Return the width, each horizontal line's row, start and stop, and each track's cell."""
    splits, merges = router.tracks()
    tracks = [*splits.values(), *merges.values()]
    x_of = _columns(tracks)
    split_x = dict(zip(splits, x_of[: len(splits)], strict=True))
    merge_x = dict(zip(merges, x_of[len(splits) :], strict=True))
    cells = max(x_of, default=-1) + 1

    horizontals = [(row, 0, x) for row, x in split_x.items()]
    horizontals += [(row, x, cells) for row, x in merge_x.items()]
    for row, (source, target) in router.link_in.items():
        horizontals.append((row, split_x.get(source, 0), merge_x.get(target, cells)))
    return cells, horizontals, list(zip(tracks, x_of, strict=True))


def _glyph(track: _Track, row: int) -> str:
    directions = (
        (UP if row > track.top else 0)
        | (DOWN if row < track.bottom else 0)
        | (LEFT if row in track.left else 0)
        | (RIGHT if row in track.right else 0)
    )
    if directions == UP | DOWN | LEFT | RIGHT:
        return LINE_GLYPHS[UP | DOWN | RIGHT] if track.is_merge else FOUR_WAY_SPLIT
    return LINE_GLYPHS[directions]


def _columns(tracks: list[_Track]) -> list[int]:
    """Put each track to the right of the earlier tracks that it would touch."""
    x_of: list[int] = []
    for track in tracks:
        touched = [
            x
            for x, other in zip(x_of, tracks, strict=False)
            if other.top <= track.bottom + 1 and track.top <= other.bottom + 1
        ]
        # An arrowhead never touches the label that its line comes from.
        x_of.append(max(touched, default=0 if track.is_merge else -1) + TRACK_CELLS)
    return x_of


class _Order:
    """An order says which tracks must stand to the left of which. A track is known by its row."""

    def __init__(self) -> None:
        self._to_the_left: dict[int, list[int]] = {}

    def allows(self, left: int, right: int) -> bool:
        """Tell whether `left` can still stand to the left of `right`."""
        further_left = self._to_the_left.get(left, [])
        return all(other != right and self.allows(other, right) for other in further_left)

    def require(self, left: int, right: int) -> None:
        self._to_the_left.setdefault(right, []).append(left)

    def arrange(self, tracks: dict[int, _Track]) -> dict[int, _Track]:
        """Sort `tracks` from left to right, in a way that makes few lines cross."""
        arranged: dict[int, _Track] = {}

        def add(row: int) -> None:
            if row not in arranged:
                for other in self._to_the_left.get(row, []):
                    add(other)
                arranged[row] = tracks[row]

        for row in sorted(tracks, key=lambda row: _nesting(tracks[row])):
            add(row)
        return arranged


def _nesting(track: _Track) -> tuple[bool, int]:
    """Of two lines that go down, the lower turns first. Of two that go up, the upper does."""
    goes_down = min(track.left) + max(track.left) < min(track.right) + max(track.right)
    return goes_down, -track.top if goes_down else track.top


class _Router:
    """The router chooses the row of each link."""

    def __init__(self, links: tuple[Link, ...], height: int) -> None:
        self.height = height
        self.link_in: dict[int, Link] = {}
        self._links_from = Counter(link.source for link in links)
        self._links_to = Counter(link.target for link in links)
        self._splits = _Order()
        self._merges = _Order()
        for link in sorted(links, key=self._urgency):
            self._put(link, link.source if link.source == link.target else self._best_row(link))

    def _urgency(self, link: Link) -> tuple[bool, int, int]:
        """Straight links choose first, and then those that can do without one of their tracks."""
        fewest = min(self._links_from[link.source], self._links_to[link.target])
        return link.source != link.target, fewest, abs(link.source - link.target)

    def _best_row(self, link: Link) -> int:
        rows = [row for row in range(min(link) + 1, max(link)) if self._is_free(link, row)]
        rows += [row for row in link if self._is_free(link, row)]
        if not rows:
            rows.append(self._first_free(link, count(min(link) - 1, -1)))
            rows.append(self._first_free(link, count(max(link) + 1)))
        # In a tie the source's own row wins, so that links meet just before their arrow.
        return min(rows, key=lambda row: (self._cost(link, row), abs(row - link.source)))

    def _first_free(self, link: Link, rows: Iterator[int]) -> int:
        return next(row for row in rows if self._is_free(link, row))

    def _is_free(self, link: Link, row: int) -> bool:
        """A link can share its row with another source or target, if their tracks can make way."""
        return (
            row not in self.link_in
            and self._splits.allows(row, link.source)
            and self._merges.allows(link.target, row)
        )

    def _cost(self, link: Link, row: int) -> int:
        source, target = link
        cost = 0 if 0 <= row < self.height else OUTSIDE_COST
        cost += max(min(link) - row, row - max(link), 0)
        if row != source:
            cost += TRACK_COST * [self._links_from[source], self._links_from[row]].count(1)
        if row != target:
            cost += TRACK_COST * [self._links_to[target], self._links_to[row]].count(1)
        for other_row, other in self.link_in.items():
            below = row - other_row
            if below * (source - other.source) < 0:
                cost += CROSSING_COST
            if below * (target - other.target) < 0:
                cost += CROSSING_COST
        return cost

    def _put(self, link: Link, row: int) -> None:
        self.link_in[row] = link
        # The line of another source in this row must turn away before the link begins.
        if row != link.source and row in self._links_from:
            self._splits.require(row, link.source)
        # The line of another target in this row must begin after the link has ended.
        if row != link.target and row in self._links_to:
            self._merges.require(link.target, row)

    def tracks(self) -> tuple[dict[int, _Track], dict[int, _Track]]:
        """Return the tracks of the sources and those of the targets, each from left to right."""
        leaving: dict[int, list[int]] = {}
        entering: dict[int, list[int]] = {}
        for row, (source, target) in self.link_in.items():
            leaving.setdefault(source, []).append(row)
            entering.setdefault(target, []).append(row)
        splits = {own: _track([own], rows) for own, rows in leaving.items() if rows != [own]}
        merges = {own: _track(rows, [own]) for own, rows in entering.items() if rows != [own]}
        return self._splits.arrange(splits), self._merges.arrange(merges)


def _track(left: list[int], right: list[int]) -> _Track:
    return _Track(left, right, min(left + right), max(left + right))
