"""The graph of a conflict: the literals that led to the false clause, with the UIPs and a cut.

A graph that does not fit loses its reason side first, which the cut does not touch. Then it may be
wider than its pane. If it is too tall as well, the middle of its conflict side becomes one node.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sattui.explain.conflicts.conflict import Analysis
from sattui.explain.notation import Notation
from sattui.explain.pictures.graph_drawer import MOST_NODES, Drawn, GraphDrawer
from sattui.explain.pictures.graph_folding import (
    Folder,
    Part,
    fewer_and_fewer,
    grouped,
    with_fewer_sources,
)
from sattui.explain.pictures.graph_marks import Marks
from sattui.explain.pictures.implication_graph import CONFLICT
from sattui.explain.pictures.picture import Picture

MOST_NODES_TO_PAN = 40


@dataclass(frozen=True)
class CutChoice:
    """The clauses of an analysis, from the false clause on. Each of them stands for a cut."""

    clauses: Sequence[Sequence[int]]
    shown: int  # The cut of the clause at this index is drawn.
    pivot: int | None = None  # This literal has just crossed the cut, and stands out.


def conflict_picture(
    analysis: Analysis,
    notation: Notation,
    cells: int,
    rows: int,
    cuts: CutChoice | None = None,
    unfolded: bool = False,
) -> Picture:
    """Draw a conflict. Without `cuts`, the picture has neither a cut nor the marks of the UIPs.

    If `unfolded` is true, the picture is rather larger than its pane than folded.
    """
    moment, graph = analysis.moment, analysis.graph
    marks = Marks(moment, notation, analysis.clause, now=CONFLICT)
    if cuts:
        marks.uips = graph.uips()
        marks.on_cut = {-lit for lit in cuts.clauses[cuts.shown]}
        marks.now = cuts.pivot or CONFLICT
    drawer = GraphDrawer(marks, Folder(moment, analysis.clause), cells, rows)
    lits = [entry.lit for entry in reversed(graph.nodes)]
    if cuts and marks.on_cut:
        drawn = _for_every_cut(drawer, lits, cuts) or _for_one_cut(drawer, lits, unfolded)
    else:
        drawn = drawer.nearest_causes([CONFLICT, *lits], unfolded)
    focus = marks.now if marks.now in drawn.part else CONFLICT
    return drawer.picture(drawn, focus, len(lits), unused=len(moment.trail) - len(lits))


def _for_every_cut(drawer: GraphDrawer, lits: list[int], cuts: CutChoice) -> Drawn | None:
    """Try a layout that suits all the cuts, so that the nodes stay still while the cut moves."""
    if len(cuts.clauses) == 1 or len(lits) >= drawer.most_nodes:
        return None
    folder = drawer.folder
    sides = [folder.behind([CONFLICT], {-lit for lit in clause}) for clause in cuts.clauses]
    for side in sides:
        if any(lit not in side and side.intersection(folder.causes(lit)) for lit in lits):
            return None  # An arrow would point back over this cut.
    drawn = drawer.draw(folder.explaining([CONFLICT, *lits]), sides, cuts.shown)
    return drawn if drawn.drawing.fits() else None


def _for_one_cut(drawer: GraphDrawer, lits: list[int], unfolded: bool) -> Drawn:
    folder = drawer.folder
    side = folder.behind([CONFLICT], stop_at=drawer.marks.on_cut)
    reasons = folder.reason_side(side, lits)
    if unfolded and len(lits) < MOST_NODES:
        return drawer.draw(folder.explaining([*side, *reasons]), [side])
    if len(side) < drawer.most_nodes:
        counts = fewer_and_fewer(min(len(reasons), drawer.most_nodes), least=0)
        parts = (folder.explaining([*side, *reasons[:count]]) for count in counts)
        if drawn := drawer.first_that_fits(parts, [side]):
            return drawn
    return drawer.best_of(_with_shorter_conflict_side(drawer, side), [side])


def _with_shorter_conflict_side(drawer: GraphDrawer, side: set[int]) -> Iterator[Part]:
    """Yield the cut and the conflict side, with ever more of their literals in groups."""
    folder = drawer.folder
    part = folder.explaining(side)
    *forced, _ = folder.oldest_first(side)
    if len(part) <= MOST_NODES_TO_PAN:
        yield part
    # These many literals stay next to the cut, and next to the conflict.
    for first, last in ((3, 2), (1, 1)):
        if len(drawer.marks.on_cut) < drawer.rows and len(forced) > first + last + 1:
            yield grouped(part, forced[first:-last])
    pivot = drawer.marks.now
    keeps_pivot = forced[:1] == [pivot]
    shortest = grouped(part, forced[1:] if keeps_pivot else forced)
    keep = {*drawer.marks.uips, *(folder.causes(forced[0]) if keeps_pivot else ())}
    sources = sorted(folder.oldest_first(drawer.marks.on_cut), key=keep.__contains__)
    yield from with_fewer_sources(shortest, sources, drawer.rows)
