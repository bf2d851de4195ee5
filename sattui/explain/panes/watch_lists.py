"""The watch lists, and the literals that wait to be propagated."""

from sattui.explain.markup import Line, faint, mark, right
from sattui.explain.notation import Notation
from sattui.explain.panes.clauses import valued
from sattui.solver.events import Backjump, Backtrack, Outcome, Restart, Take, Visit
from sattui.timeline.moment import Moment

MOST_WAITING_SHOWN = 8


def waiting_lines(moment: Moment, notation: Notation) -> list[Line]:
    """What stands above the lists."""
    if not moment.options.watches:
        how = "--propagation scan" if moment.options.propagates else "Backtracking"
        return [Line(faint(f"{how} watches no literals."))]
    order = moment.pending[::-1] if moment.options.pending == "stack" else moment.pending
    more = len(order) - MOST_WAITING_SHOWN
    waiting = notation.lits(order[:MOST_WAITING_SHOWN]) + f" and {more:,} more" * (more > 0)
    lines = [Line(f"{faint(f'Waiting ({moment.options.pending}):')} {waiting or 'none'}")]
    if _just_undone(moment):
        return [*lines, Line(mark("mode", "Undoing moved no watch."))]
    return [*lines, Line(faint("literal: clauses watching it"))]


def _just_undone(moment: Moment) -> bool:
    if moment.between_events:
        return False
    before = moment.event_log[moment.position - 2] if moment.position > 1 else None
    return isinstance(moment.event, Backtrack | Backjump | Restart) or isinstance(before, Backjump)


def visited_list(moment: Moment) -> int | None:
    """The literal whose list propagation is going through."""
    if isinstance(moment.step, Take):
        return -moment.step.lit
    return moment.step.falsified if isinstance(moment.step, Visit) else None


def watch_line(moment: Moment, notation: Notation, lit: int) -> Line:
    step = moment.step if isinstance(moment.step, Visit) else None
    words = [
        mark("watch", notation.clause(number))
        if step and number == step.clause and lit in (step.falsified, step.lit)
        else notation.clause(number)
        for number in moment.watchers[lit]
    ]
    if step and step.outcome is Outcome.MOVED and lit == step.falsified:
        words.append(faint(f"({notation.number(step.clause)} moved to {notation.lit(step.lit)})"))
    pointer = mark("pointer", "▶") if lit == visited_list(moment) else " "
    cells = len(str(moment.formula.variables[-1])) + 1
    return Line(" ".join(words), f"{pointer}{right(valued(moment, notation, lit), cells)}: ")
