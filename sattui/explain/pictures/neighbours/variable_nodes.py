"""The variables of a formula as nodes: the whole graph, or the neighbours of a few of them."""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from sattui.explain.markup import shortened, width
from sattui.explain.notation import Notation
from sattui.explain.pictures.neighbours.neighbourhoods import ROWS_FOR_EACH, neighbourhoods
from sattui.explain.pictures.neighbours.undirected_layout import MOST_NODES, draw_graph, lay_out
from sattui.explain.pictures.neighbours.ways_to_culprits import (
    MOST_NAME_CELLS,
)
from sattui.explain.pictures.picture import Area, Picture, Selection, Target
from sattui.timeline.moment import Moment

TITLE = "Variables that share a clause"
VERDICT_ROWS = 2  # Under backjumping, the graph leaves this many rows for the words below it.


class Look(NamedTuple):
    """How one node is drawn."""

    label: str
    border_role: str = "edge"


def whole_graph(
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
    longest = max(width(short_name(notation, -variable)) for variable in variables)
    digits = len(str(len(variables)))
    if moment.options.algorithm == "backjumping":
        return longest + len("✗ ●[@]") + digits
    if moment.heuristic.counts_neighbours:
        return longest + len("▶: 8")
    return longest + len("✗ [@]") + digits


def some_variables(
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
    title = f"Neighbours: {len(chosen)} of {len(variables):,} variables"
    if len(chosen) == len(variables):
        # All of them fit, so they can stay in their places from step to step.
        chosen, title = list(variables), "The neighbours of each variable"
    picture = neighbourhoods(moment, notation, chosen, lambda v: look(v).label, cells)
    return picture._replace(title=title)


def short_name(notation: Notation, lit: int) -> str:
    return shortened(notation.lit(lit), MOST_NAME_CELLS)
