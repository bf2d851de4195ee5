"""This pane shows the watch lists, and the literals that wait to be propagated."""

from sattui.explain.markup import Line, and_more, faint, mark, right
from sattui.explain.notation import Notation
from sattui.explain.panes.clauses import valued
from sattui.solver.event_effects import undoes_to
from sattui.solver.events import Backjump, Outcome, Take, Visit
from sattui.timeline.moment import Moment

MOST_WAITING_SHOWN = 8


def waiting_lines(moment: Moment, notation: Notation) -> list[Line]:
    """Return the lines above the watch lists, which name the waiting literals."""
    if not moment.options.watches:
        how = "--propagation scan" if moment.options.propagates else "Backtracking"
        return [Line(faint(f"{how} watches no literals."))]
    order = moment.pending[::-1] if moment.options.pending == "stack" else moment.pending
    waiting = notation.lits(order[:MOST_WAITING_SHOWN]) + and_more(len(order), MOST_WAITING_SHOWN)
    lines = [Line(f"{faint(f'Waiting ({moment.options.pending}):')} {waiting or 'none'}")]
    if _just_undone(moment):
        return [*lines, Line(mark("mode", "Undoing moved no watch."))]
    return [*lines, Line(faint("literal: clauses watching it"))]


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
    words = []
    for number in moment.watchers[lit]:
        word = notation.clause(number)
        words.append(mark("watch", word) if number == visited else word)
    if step and step.outcome is Outcome.MOVED and lit == step.falsified:
        words.append(faint(f"({notation.number(step.clause)} moved to {notation.lit(step.lit)})"))
    pointer = mark("pointer", "▶") if lit == visited_list(moment) else " "
    cells = len(str(moment.formula.variables[-1])) + 1
    return Line(" ".join(words), f"{pointer}{right(valued(moment, notation, lit), cells)}: ")
