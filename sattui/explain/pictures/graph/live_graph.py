"""The implication graph of the stepper, which grows as the run steps."""

from collections.abc import Iterator
from textwrap import wrap

from sattui.explain.conflicts.conflict import Analysis
from sattui.explain.markup import faint
from sattui.explain.notation import Notation
from sattui.explain.pictures.graph.conflict_picture import (
    CutChoice,
    cells_for_cut,
    conflict_picture,
)
from sattui.explain.pictures.graph.drawer import TITLE, GraphDrawer
from sattui.explain.pictures.graph.folding import Folder, Part
from sattui.explain.pictures.graph.marks import Marks
from sattui.explain.pictures.picture import Picture
from sattui.solver.events import Conflict, Learn
from sattui.timeline.moment import Moment

EMPTY = (
    "No literal is true yet. Each true literal will appear here,"
    " with arrows from the literals that forced it."
)
# These numbers keep the graph of a long trail easy to read, and quick to draw at every step.
FEW_NODES = 12
CELLS_PER_LOOP = 700
CELLS_PER_EXPLAINED_LITERAL = 400


def graph_picture(
    moment: Moment, notation: Notation, cells: int, rows: int, may_pan: bool = False
) -> Picture:
    """Draw the graph of the trail. At a conflict, draw the part that led to the false clause."""
    if conflict := _conflict_of(moment):
        analysis, cut = conflict
        return conflict_picture(analysis, notation, cells, rows, cut, may_pan=may_pan)
    if not moment.trail:
        return Picture(TITLE, [faint(row) for row in wrap(EMPTY, max(cells, 1))])
    return _trail_picture(moment, notation, cells, rows)


def cells_for_conflict(moment: Moment, notation: Notation) -> int:
    """Return the width that the graph needs from its cut to its conflict, or 0 if it has no cut."""
    analysis, cut = _conflict_of(moment) or (None, None)
    return cells_for_cut(analysis, notation, cut) if analysis and cut else 0


def _conflict_of(moment: Moment) -> tuple[Analysis, CutChoice | None] | None:
    """Return the conflict that the run is at or has just learned from, and the cut to draw."""
    event = moment.event
    if isinstance(event, Conflict):
        analysis = Analysis(moment, event.clause)
        return analysis, _learned_cut(analysis)
    if isinstance(event, Learn):
        conflict = moment.event_log[moment.position - 2]
        assert isinstance(conflict, Conflict)
        return Analysis(moment, conflict.clause), CutChoice([event.lits], 0)
    return None


def _learned_cut(analysis: Analysis) -> CutChoice | None:
    """Return the cut of the clause that the solver is about to learn, if it will learn one."""
    if analysis.moment.options.learns and isinstance(analysis.answer, Learn):
        return CutChoice([analysis.answer.lits], 0)
    return None


def _trail_picture(moment: Moment, notation: Notation, cells: int, rows: int) -> Picture:
    """Draw the whole trail, or else the current level, or else what forced the newest literal."""
    newest = moment.trail[-1]
    is_new = newest.at == moment.position - 1 and not moment.between_events
    marks = Marks(moment, notation, now=newest.lit if is_new else None)
    drawer = GraphDrawer(marks, Folder(moment), cells, rows)
    drawn = drawer.first_that_fits(_latest_levels(drawer))
    if drawn is None:
        drawn = drawer.nearest_causes(_around_the_newest(drawer))
    return drawer.picture(drawn, newest.lit, len(moment.trail))


def _latest_levels(drawer: GraphDrawer) -> Iterator[Part]:
    """Yield the whole trail and then the current level, if the eye can follow their lines."""
    moment = drawer.folder.moment
    latest = moment.trail[-drawer.most_nodes - 1 :]  # A long trail is never read to its start.
    level = [entry for entry in latest if entry.level == moment.level]
    most_loops = max(drawer.cells * drawer.rows // CELLS_PER_LOOP, 2)
    for entries in (latest, level) if len(level) < len(latest) else (level,):
        if len(entries) <= drawer.most_nodes:
            part = drawer.folder.explaining(entry.lit for entry in entries)
            if len(part) <= FEW_NODES or _loops(part) <= most_loops:
                yield part


def _loops(part: Part) -> int:
    """Estimate how tangled a graph is. Each edge beyond those of a tree closes a loop."""
    joined = {node for node, causes in part.items() if causes}.union(*part.values())
    return sum(map(len, part.values())) - len(joined) + 1


def _around_the_newest(drawer: GraphDrawer) -> list[int]:
    """Return the newest literal, the nearest behind it, and the latest that have its causes."""
    folder = drawer.folder
    *earlier, newest = [entry.lit for entry in folder.moment.trail[-drawer.rows :]]
    most = max(drawer.cells * drawer.rows // CELLS_PER_EXPLAINED_LITERAL, 3)
    causes = folder.causes(newest)
    siblings = [lit for lit in reversed(earlier) if causes and folder.causes(lit) == causes]
    return folder.nearest_behind(newest, most) + siblings
