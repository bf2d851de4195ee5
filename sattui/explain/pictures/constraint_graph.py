"""The graph of the variables that share a clause. Two such variables are called neighbours.

Graph-based backjumping finds its culprits in this graph, and two heuristics take their scores from
it. A graph that is too large or too dense to follow is not drawn whole. The pane then has only the
part that matters at this step, and says so.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from sattui.explain.conflicts.blame import Blame, is_at_blame, neighbours_of
from sattui.explain.markup import faint, mark, shortened, width
from sattui.explain.notation import Notation
from sattui.explain.panes.scores import ranked_literals
from sattui.explain.pictures.arrange import centred, picture_width, side_by_side, stacked
from sattui.explain.pictures.neighbourhoods import ROWS_FOR_EACH, neighbourhoods
from sattui.explain.pictures.picture import Area, Picture, Selection, Target
from sattui.explain.pictures.undirected_layout import MOST_NODES, draw_graph, lay_out
from sattui.explain.pictures.ways_to_culprits import (
    CULPRIT,
    FALSE_CLAUSE,
    MOST_NAME_CELLS,
    assignment_label,
    verdict_rows,
    ways_to_culprits,
)
from sattui.solver.events import Backtrack, Conflict, Decide, End, Model, Propagate, Pure
from sattui.timeline.moment import Moment

TITLE = "Variables that share a clause"
VERDICT_ROWS = 2  # Under backjumping, the graph leaves this many rows for the words below it.
GAP = 5
POINTER = mark("pointer", "▶")


class Look(NamedTuple):
    """How one node is drawn."""

    label: str
    border_role: str = "edge"


def explains_this_step(moment: Moment, scores_are_shown: bool) -> bool:
    if is_at_blame(moment):
        return True
    is_answer = isinstance(moment.step, (Model, End))
    return scores_are_shown and moment.heuristic.counts_neighbours and not is_answer


def constraint_picture(moment: Moment, notation: Notation, cells: int, rows: int) -> Picture:
    if not moment.formula.variables:
        return Picture(TITLE, [faint("This formula has no variables.")])
    if is_at_blame(moment):
        return _blame_picture(moment, notation, cells, rows)
    if moment.heuristic.counts_neighbours:
        return _scores_picture(moment, notation, cells, rows)
    return _values_picture(moment, notation, cells, rows)


# The three uses of the graph


def _blame_picture(moment: Moment, notation: Notation, cells: int, rows: int) -> Picture:
    blame = Blame(moment)
    culprits = {abs(entry.lit) for entry in blame.culprits}

    def look(variable: int) -> Look:
        if variable not in blame.assigned:
            return Look(mark("past", _name(notation, variable)))
        label = assignment_label(notation, blame.assigned[variable])
        if variable in culprits:
            label = CULPRIT + label
        if variable in blame.dead_end:
            return Look(FALSE_CLAUSE + label, "conflict")
        return Look(label, "uip" if variable in culprits else "edge")

    steps = (step for culprit in culprits for step in pairwise(blame.way_to(culprit)))
    graph = _whole_graph(moment, notation, look, steps, cells, rows)
    verdict = Picture("", verdict_rows(blame, notation, cells))
    ways = ways_to_culprits(blame, notation, cells)
    if graph is None:
        legend = f"{mark('path', '─▶')} {faint('neighbour that was set earlier')}"
        picture = stacked(verdict, ways, gap=1 if rows > len(verdict.rows) + len(ways.rows) else 0)
        return picture._replace(title="From the false clause to culprits", legend=legend)

    if picture_width(graph) + GAP + picture_width(ways) <= cells:
        picture = stacked(side_by_side(graph, ways, GAP), verdict, gap=0)
    else:
        picture = stacked(stacked(graph, verdict, gap=0), ways)
    legend = (
        f"{FALSE_CLAUSE} {faint('in the false clause')}  {mark('path', '━━')}"
        f" {faint('way to neighbours set earlier')}  {CULPRIT} {faint('culprit')}"
    )
    return centred(picture, cells)._replace(legend=legend)


def _scores_picture(moment: Moment, notation: Notation, cells: int, rows: int) -> Picture:
    encoded = moment.event_log.encoded
    best = [abs(lit) for lit, _ in ranked_literals(moment, most=rows)]
    if isinstance(moment.step, Decide):
        chosen, pointer_means = abs(moment.step.lit), "decided"
    else:
        chosen, pointer_means = best[0] if best else None, "best open"

    def look(variable: int) -> Look:
        label = f"{_name(notation, variable)}: {len(neighbours_of(encoded, variable))}"
        if variable == chosen:
            return Look(POINTER + mark("now", label), "pointer")
        if variable in moment.assigned:
            return Look(mark("past", f"✓{label}"))
        return Look(label)

    steps = [(chosen, other) for other in neighbours_of(encoded, chosen)] if chosen else []
    picture = _whole_graph(moment, notation, look, steps, cells, rows)
    if picture is None:
        first = [chosen] if chosen else []
        picture = _some_variables(moment, notation, [*first, *best], look, cells, rows)
    legend = f"{faint('score: its neighbours')}  {POINTER} {faint(pointer_means)}"
    if cells > width(legend) + len("  ✓ has a value"):
        legend += faint("  ✓ has a value")
    return centred(picture, cells)._replace(legend=legend)


def _values_picture(moment: Moment, notation: Notation, cells: int, rows: int) -> Picture:
    step = moment.step
    false_variables = []
    if isinstance(step, Conflict):
        false_variables = [abs(lit) for lit in moment.clause(step.clause)]
    newest = abs(step.lit) if isinstance(step, (Decide, Propagate, Pure, Backtrack)) else None

    def look(variable: int) -> Look:
        if variable not in moment.assigned:
            return Look(_name(notation, variable))
        label = assignment_label(notation, moment.assigned[variable])
        if variable in false_variables:
            return Look(FALSE_CLAUSE + label, "conflict")
        return Look(mark("now", label), "pointer") if variable == newest else Look(label)

    picture = _whole_graph(moment, notation, look, [], cells, rows)
    if picture is None:
        picture = _some_variables(moment, notation, false_variables, look, cells, rows)
    legend = faint("a line joins two that share a clause")
    if false_variables:
        legend = f"{FALSE_CLAUSE} {faint('in the false clause')}"
    return centred(picture, cells)._replace(legend=legend)


# The whole graph, or a part of it


def _whole_graph(
    moment: Moment,
    notation: Notation,
    look: Callable[[int], Look],
    thick: Iterable[tuple[int, int]],
    cells: int,
    rows: int,
) -> Picture | None:
    """Draw every variable, if that can be followed. The nodes stay in place during a run."""
    variables = moment.formula.variables
    if len(variables) > MOST_NODES:
        return None
    encoded = moment.event_log.encoded
    edges = tuple(
        (one, other)
        for one in range(encoded.size)
        for other in sorted(encoded.neighbours(one))
        if one < other
    )
    if moment.options.algorithm == "backjumping":
        rows -= VERDICT_ROWS
    layout = lay_out(len(variables), edges, _label_cells(moment, notation), cells, rows)
    if layout is None:
        return None

    node_of = {variable: node for node, variable in enumerate(variables)}
    thick_edges = {(node_of[min(pair)], node_of[max(pair)]) for pair in thick}
    labels, border_roles = zip(*map(look, variables), strict=True)
    targets = [
        Target(_label_area(area), Selection(lit=moment.assigned[variable].lit))
        for variable, area in zip(variables, layout.nodes, strict=True)
        if variable in moment.assigned
    ]
    return Picture(TITLE, draw_graph(layout, labels, border_roles, thick_edges), targets=targets)


def _label_area(node: Area) -> Area:
    return Area(node.x + 1, node.y + node.height // 2, node.width - 2)


def _label_cells(moment: Moment, notation: Notation) -> int:
    """Return the width of the longest label that a node can get in this run."""
    variables = moment.formula.variables
    longest = max(width(_name(notation, -variable)) for variable in variables)
    digits = len(str(len(variables)))
    if moment.options.algorithm == "backjumping":
        return longest + len("✗★[@]") + digits
    if moment.heuristic.counts_neighbours:
        return longest + len("▶: 8")
    return longest + len("✗[@]") + digits


def _some_variables(
    moment: Moment,
    notation: Notation,
    first: Sequence[int],
    look: Callable[[int], Look],
    cells: int,
    rows: int,
) -> Picture:
    """Draw the neighbours of the `first` variables, and then of the newest on the trail."""
    variables = moment.formula.variables
    newest = (abs(entry.lit) for entry in reversed(moment.trail))
    chosen: list[int] = []
    for variable in chain(first, newest, variables):
        if len(chosen) == max(rows // ROWS_FOR_EACH, 1):
            break
        if variable not in chosen:
            chosen.append(variable)
    picture = neighbourhoods(moment, notation, chosen, lambda v: look(v).label, cells)
    return picture._replace(title=f"Neighbours of {len(chosen)} of {len(variables):,}")


def _name(notation: Notation, lit: int) -> str:
    return shortened(notation.lit(lit), MOST_NAME_CELLS)
