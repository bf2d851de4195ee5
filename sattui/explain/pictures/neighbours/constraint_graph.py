"""The graph of the variables that share a clause. Two such variables are called neighbours.

Graph-based backjumping finds its culprits in this graph, and two heuristics take their scores from
it. A graph that is too large or too dense to follow is not drawn whole. The pane then has only the
part that matters at this step, and says so.
"""

from itertools import pairwise

from sattui.explain.blame import Blame, is_at_blame, neighbours_of
from sattui.explain.markup import faint, mark, plain, width
from sattui.explain.notation import Notation
from sattui.explain.pictures.arrange import centred, picture_width, side_by_side, stacked
from sattui.explain.pictures.neighbours.variable_nodes import (
    TITLE,
    Look,
    short_name,
    some_variables,
    whole_graph,
)
from sattui.explain.pictures.neighbours.ways_to_culprits import (
    CULPRIT,
    FALSE_CLAUSE,
    assignment_label,
    rule_rows,
    verdict_rows,
    ways_to_culprits,
)
from sattui.explain.pictures.picture import Picture
from sattui.explain.pictures.signs import sign
from sattui.explain.ranking import ranked_literals
from sattui.solver.events import Backtrack, Conflict, Decide, End, Model, Propagate, Pure
from sattui.timeline.moment import Moment

GAP = 5
MOST_RULE_CELLS = 76
SKIPPED = faint("○")
POINTER = mark("pointer", "▶")
CULPRIT_SIGN = sign(CULPRIT, "culprit: a decision that may be to blame", "may be to blame")
SIGNS_OF_THE_WAYS = (
    CULPRIT_SIGN,
    sign(mark("path", "─▶"), "shares a clause, and got its value earlier", "shares a clause"),
)
SIGNS_OF_THE_GRAPH = (
    sign(CULPRIT, "may be to blame"),
    sign(FALSE_CLAUSE, "in the false clause"),
    sign(SKIPPED, "skipped"),
    sign(mark("path", "━━"), "the way to a decision", "the way", pattern="[━┃]"),
)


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


def _blame_picture(moment: Moment, notation: Notation, cells: int, rows: int) -> Picture:
    blame = Blame(moment)
    culprits = {abs(entry.lit) for entry in blame.culprits}

    def look(variable: int) -> Look:
        if variable not in blame.assigned:
            return Look(mark("past", short_name(notation, variable)))
        label = assignment_label(notation, blame.assigned[variable])
        if blame.assigned[variable] in blame.skipped:
            return Look(SKIPPED + mark("past", plain(label)))
        if variable in culprits:
            label = CULPRIT + label
        if variable in blame.dead_end:
            return Look(f"{FALSE_CLAUSE} {label}", "conflict")
        return Look(label, "uip" if variable in culprits else "edge")

    steps = (step for culprit in culprits for step in pairwise(blame.way_to(culprit)))
    graph = whole_graph(moment, notation, look, steps, cells, rows)
    verdict = Picture("", verdict_rows(blame, notation, cells))
    rule = Picture("", rule_rows(min(cells, MOST_RULE_CELLS)))
    ways = ways_to_culprits(blame, notation, cells, rows - len(verdict.rows))
    if graph is None:
        spare_rows = rows - len(verdict.rows) - len(ways.rows)
        picture = stacked(verdict, ways, gap=1 if spare_rows > 0 else 0)
        picture = picture._replace(title="Which decisions are to blame?", signs=SIGNS_OF_THE_WAYS)
    else:
        picture = _graph_with_ways(graph, verdict, ways, cells, rows)
        picture = picture._replace(title=TITLE, signs=SIGNS_OF_THE_GRAPH)
    if len(picture.rows) + 1 + len(rule.rows) <= rows:
        picture = stacked(picture, rule)
    if graph is not None:
        picture = centred(picture, cells)
    return picture


def _graph_with_ways(
    graph: Picture, verdict: Picture, ways: Picture, cells: int, rows: int
) -> Picture:
    if picture_width(graph) + GAP + picture_width(ways) <= cells and len(ways.rows) <= len(
        graph.rows
    ):
        return stacked(side_by_side(graph, ways, GAP), verdict, gap=0)
    spare_rows = rows - len(graph.rows) - len(verdict.rows) - len(ways.rows)
    if spare_rows < 0:
        return stacked(graph, verdict, gap=0)  # The graph has the ways too, as thick lines.
    gap = 1 if spare_rows >= 2 else 0
    return stacked(stacked(graph, verdict, gap), ways, gap)


def _scores_picture(moment: Moment, notation: Notation, cells: int, rows: int) -> Picture:
    encoded = moment.event_log.encoded
    best = [abs(lit) for lit, _ in ranked_literals(moment)[:rows]]
    chosen: int | None
    if isinstance(moment.step, Decide):
        chosen, pointer_means = abs(moment.step.lit), "decided"
    else:
        chosen, pointer_means = best[0] if best else None, "best with no value"

    def look(variable: int) -> Look:
        label = f"{short_name(notation, variable)}: {len(neighbours_of(encoded, variable))}"
        if variable == chosen:
            return Look(POINTER + mark("now", label), "pointer")
        if variable in moment.assigned:
            return Look(mark("past", f"✓{label}"))
        return Look(label)

    steps = [(chosen, other) for other in neighbours_of(encoded, chosen)] if chosen else []
    if graph := whole_graph(moment, notation, look, steps, cells, rows):
        picture = centred(graph, cells)
    else:
        first = [chosen, *best] if chosen else best
        picture = some_variables(moment, notation, first, look, cells, rows)
    legend = f"{faint('score: its neighbours')}  {POINTER} {faint(pointer_means)}"
    if cells > width(legend) + len("  ✓ has a value"):
        legend += faint("  ✓ has a value")
    return picture._replace(legend=legend)


def _values_picture(moment: Moment, notation: Notation, cells: int, rows: int) -> Picture:
    step = moment.step
    false_variables = []
    if isinstance(step, Conflict):
        false_variables = [abs(lit) for lit in moment.clause(step.clause)]
    newest = abs(step.lit) if isinstance(step, (Decide, Propagate, Pure, Backtrack)) else None

    def look(variable: int) -> Look:
        if variable not in moment.assigned:
            return Look(short_name(notation, variable))
        label = assignment_label(notation, moment.assigned[variable])
        if variable in false_variables:
            return Look(f"{FALSE_CLAUSE} {label}", "conflict")
        return Look(mark("now", label), "pointer") if variable == newest else Look(label)

    if graph := whole_graph(moment, notation, look, [], cells, rows):
        picture = centred(graph, cells)
    else:
        picture = some_variables(moment, notation, false_variables, look, cells, rows)
    legend = faint("a line joins two that share a clause")
    if false_variables:
        legend = f"{FALSE_CLAUSE} {faint('variable of the false clause')}"
    return picture._replace(legend=legend)
