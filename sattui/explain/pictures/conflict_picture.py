"""The graph of a conflict: the literals that led to the false clause, with the UIPs and a cut.

A graph that does not fit loses its reason side first, which the cut does not touch. Then it may be
wider than its pane. If it is too tall as well, the middle of its conflict side becomes one node.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sattui.explain.conflicts.conflict import Analysis
from sattui.explain.conflicts.implication_graph import CONFLICT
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
from sattui.explain.pictures.picture import Picture

MOST_NODES_TO_PAN = 40
# A long conflict side keeps so many literals at its start and at its end. The rest form a group.
LITERALS_KEPT = ((3, 2), (1, 1))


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

    If `unfolded` is true, the picture is not folded, even if it is larger than its pane.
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
    unused = len(moment.trail) - len(lits)
    if cuts and cuts.shown > 0 and marks.on_cut:
        newest_on_cut = -cuts.clauses[cuts.shown][0]
        return drawer.picture(drawn, newest_on_cut, len(lits), unused, follows_cut=True)
    return drawer.picture(drawn, CONFLICT, len(lits), unused)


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
    part = folder.explaining(side)
    if len(part) <= MOST_NODES_TO_PAN:
        drawn = drawer.draw(part, [side])
        if drawn.drawing.fits_in_height():
            return drawn
    return drawer.best_of(_with_groups(drawer, part, side), [side])


def _with_groups(drawer: GraphDrawer, part: Part, side: set[int]) -> Iterator[Part]:
    """Yield `part`, the cut and its conflict side, with ever more of its literals in groups."""
    folder, marks = drawer.folder, drawer.marks
    *forced, _ = folder.oldest_first(side)
    if len(marks.on_cut) < drawer.rows:
        for near_the_cut, near_the_conflict in LITERALS_KEPT:
            yield grouped(part, forced[near_the_cut:-near_the_conflict])
    sources = folder.oldest_first(marks.on_cut)
    if forced[:1] == [marks.now]:
        # The pivot of this step stays if it can, and so do the literals that its reason brought in.
        stays = {*marks.uips, *folder.causes(forced[0])}
        by_need = sorted(sources, key=lambda lit: lit in stays)
        yield from with_fewer_sources(grouped(part, forced[1:]), by_need, drawer.rows)
    yield from with_fewer_sources(grouped(part, forced), sources, drawer.rows)
