"""The graph of a conflict: the literals that led to the false clause, with the UIPs and a cut.

A graph that does not fit loses its reason side first, which the cut does not touch. Then ever more
of its conflict side becomes one node, so that the cut and the conflict stay in view together.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sattui.explain.conflicts.conflict import Analysis
from sattui.explain.conflicts.implication_graph import CONFLICT
from sattui.explain.notation import Notation
from sattui.explain.pictures.graph.drawer import CELLS_PER_NODE, MOST_NODES, Drawn, GraphDrawer
from sattui.explain.pictures.graph.folding import (
    Folder,
    Part,
    fewer_and_fewer,
    grouped,
    with_fewer_sources,
)
from sattui.explain.pictures.graph.marks import Marks
from sattui.explain.pictures.picture import Picture

MOST_NODES_TO_PAN = 40
# A long conflict side keeps so many literals at its start and at its end. The rest form a group.
LITERALS_KEPT = ((3, 2), (2, 2), (2, 1), (1, 1), (1, 0))
USUAL_ROWS = 6  # This is the height of the stepper's graph in a window of 24 rows.


@dataclass(frozen=True)
class CutChoice:
    """The clauses of an analysis, from the false clause on. Each of them stands for a cut."""

    clauses: Sequence[Sequence[int]]
    shown: int  # The cut of the clause at this index is drawn.
    pivot: int | None = None  # This literal has just crossed the cut, and stands out.
    is_learned: bool = True  # The solver learns the last of the clauses.


def conflict_picture(
    analysis: Analysis,
    notation: Notation,
    cells: int,
    rows: int,
    cuts: CutChoice | None = None,
    unfolded: bool = False,
    may_pan: bool = False,
) -> Picture:
    """Draw a conflict. Without `cuts`, the picture has neither a cut nor the marks of the UIPs.

    If `unfolded` is true, the picture is not folded, even if it is larger than its pane.
    With `may_pan`, only the conflict side is kept whole, and may be wider than the pane.
    """
    drawer = _drawer(analysis, notation, cells, rows, cuts)
    moment, marks = analysis.moment, drawer.marks
    lits = [entry.lit for entry in reversed(analysis.graph.nodes)]
    if cuts and marks.on_cut:
        drawn = _for_every_cut(drawer, lits, cuts) or _for_one_cut(drawer, lits, unfolded, may_pan)
    else:
        drawn = drawer.nearest_causes([CONFLICT, *lits], unfolded)
    drawn.drawing.tidy()
    unused = len(moment.trail) - len(lits)
    if cuts and cuts.shown > 0 and marks.on_cut:
        newest_on_cut = -cuts.clauses[cuts.shown][0]
        return drawer.picture(drawn, newest_on_cut, len(lits), unused, follows_cut=True)
    return drawer.picture(drawn, CONFLICT, len(lits), unused)


def cells_for_cut(analysis: Analysis, notation: Notation, cuts: CutChoice) -> int:
    """Return the width in which the cut and all of its conflict side can be drawn."""
    drawer = _drawer(analysis, notation, 0, USUAL_ROWS, cuts)
    side = drawer.folder.behind([CONFLICT], stop_at=drawer.marks.on_cut)
    if len(side) > MOST_NODES_TO_PAN:
        return len(side) * CELLS_PER_NODE
    return drawer.draw(drawer.folder.explaining(side), [side]).drawing.least_cells


def _drawer(
    analysis: Analysis, notation: Notation, cells: int, rows: int, cuts: CutChoice | None
) -> GraphDrawer:
    marks = Marks(analysis.moment, notation, analysis.clause, now=CONFLICT)
    if cuts:
        marks.uips = analysis.graph.uips()
        marks.on_cut = {-lit for lit in cuts.clauses[cuts.shown]}
        marks.now = cuts.pivot or CONFLICT
        marks.cut_is_learned = cuts.is_learned and cuts.shown == len(cuts.clauses) - 1
    return GraphDrawer(marks, Folder(analysis.moment, analysis.clause), cells, rows)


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


def _for_one_cut(drawer: GraphDrawer, lits: list[int], unfolded: bool, may_pan: bool) -> Drawn:
    folder = drawer.folder
    side = folder.behind([CONFLICT], stop_at=drawer.marks.on_cut)
    reasons = folder.reason_side(side, lits)
    if unfolded and len(lits) < MOST_NODES:
        return drawer.draw(folder.explaining([*side, *reasons]), [side])
    if len(side) < drawer.most_nodes:
        # An arrow between two literals that are drawn in any case is the last to be left out.
        on_cut = set(drawer.marks.on_cut)
        reasons.sort(key=lambda lit: not on_cut.issuperset([lit, *folder.causes(lit)]))
        counts = fewer_and_fewer(min(len(reasons), drawer.most_nodes), least=0)
        parts = (folder.explaining([*side, *reasons[:count]]) for count in counts)
        if drawn := drawer.first_that_fits(parts, [side]):
            return drawn
    part = folder.explaining(side)
    if may_pan and len(part) <= MOST_NODES_TO_PAN:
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
            if len(forced) >= near_the_cut + near_the_conflict + 2:
                yield grouped(part, forced[near_the_cut : len(forced) - near_the_conflict])
    sources = folder.oldest_first(marks.on_cut)
    if forced[:1] == [marks.now]:
        # The pivot of this step stays if it can, and so do the literals that its reason brought in.
        stays = {*marks.uips, *folder.causes(forced[0])}
        by_need = sorted(sources, key=lambda lit: lit in stays)
        yield from with_fewer_sources(grouped(part, forced[1:]), by_need, drawer.rows)
    yield from with_fewer_sources(grouped(part, forced), sources, drawer.rows)
