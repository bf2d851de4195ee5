"""This pane shows the watch lists or the occurrence lists, and the literals that wait."""

from sattui.explain.markup import Line, and_more, faint, mark, right, width
from sattui.explain.notation import Notation
from sattui.explain.panes.clauses import valued
from sattui.solver.event_effects import undoes_to
from sattui.solver.events import Backjump, Outcome, Take, Visit
from sattui.support.strings import plural
from sattui.timeline.moment import Moment

MOST_WAITING_SHOWN = 8
MOST_NAME_CELLS = 10
LEAST_CELLS_FOR_WORDS = 30


def waiting_lines(moment: Moment, notation: Notation, cells: int) -> list[Line]:
    """Return the lines above the watch lists, which name the waiting literals."""
    if not moment.options.uses_lists:
        how = "--propagation scan" if moment.options.propagates else "Backtracking"
        return [Line(faint(f"{how} watches no literals."))]
    is_stack = moment.options.pending == "stack"
    order = moment.pending[::-1] if is_stack else moment.pending
    waiting = notation.lits(order[:MOST_WAITING_SHOWN]) + and_more(len(order), MOST_WAITING_SHOWN)
    if len(order) > 1:
        waiting += faint(", newest first" if is_stack else ", oldest first")
    caption = "Waiting to propagate:" if cells >= LEAST_CELLS_FOR_WORDS else "Waiting:"
    lines = [Line(f"{faint(caption)} {waiting or 'none'}")]
    if moment.options.watches and _just_undone(moment):
        lines.append(Line(mark("mode", "Going back moved no watch.")))
    return lines


def visits_so_far(moment: Moment) -> str:
    """Count the visits. A better way to propagate needs fewer of them."""
    return faint(f"{plural(moment.visits, 'visit')} so far")


def _just_undone(moment: Moment) -> bool:
    """Return whether the solver has just undone assignments."""
    if moment.between_events or moment.event is None:
        return False
    if undoes_to(moment.event) is not None:
        return True
    # A backjump is shown together with the propagation that follows it.
    return moment.position > 1 and isinstance(moment.event_log[moment.position - 2], Backjump)


def visited_list(moment: Moment) -> int | None:
    """Return the literal whose watch list propagation is going through."""
    if isinstance(moment.step, Take):
        return -moment.step.lit
    return moment.step.falsified if isinstance(moment.step, Visit) else None


def watch_line(moment: Moment, notation: Notation, lit: int) -> Line:
    """Write the watch list of `lit`, and highlight the clause that is being visited."""
    step = moment.step if isinstance(moment.step, Visit) else None
    visited = step.clause if step and lit in (step.falsified, step.lit) else None
    numbers = moment.watchers[lit]
    words = [faint(_list_opening(moment, notation, len(numbers)))]
    for number in numbers:
        word = notation.clause(number)
        words.append(mark("now", word) if number == visited else word)
    if step and step.outcome is Outcome.MOVED and lit == step.falsified:
        words.append(mark("path", f"({notation.clause_phrase(step.clause)} moved)"))
    pointer = mark("pointer", "▶") if lit == visited_list(moment) else " "
    name_cells = _name_cells(notation)
    head = f"{pointer}{right(valued(moment, notation, lit), name_cells)} "
    return Line(" ".join(words), head, hang=" " * (name_cells + 2))


def _list_opening(moment: Moment, notation: Notation, length: int) -> str:
    if length == 0:
        return "is not watched" if moment.options.watches else "is in no clause"
    verb = "is watched by" if moment.options.watches else "occurs in"
    if notation.textbook:
        return verb
    # A bare number could be taken for a literal.
    return f"{verb} clause" if length == 1 else f"{verb} clauses"


def _name_cells(notation: Notation) -> int:
    """The last variable has the longest number, so it sets the width of the first column."""
    cells = min(width(notation.lit(-notation.formula.variables[-1])), MOST_NAME_CELLS)
    return cells + len("=T") if notation.truth_marks else cells
