"""The words in the border of the trail pane, which say how to read it."""

from sattui.explain.markup import faint
from sattui.explain.notation import Notation
from sattui.explain.panes.trails import reason_text
from sattui.solver.assignment import Assignment
from sattui.support.strings import plural


def about_earlier_trails(in_view: int, hidden: int) -> str:
    """Say that the rows above the current trail are earlier ones, and count those out of view."""
    if in_view <= 0:
        return faint(f"↑ {plural(hidden, 'earlier trail')}") if hidden else ""
    rows = "top row: an earlier trail" if in_view == 1 else "top rows: earlier trails"
    return faint(f"{rows}, ↑ {hidden:,} more" if hidden else rows)


def how_to_read(notation: Notation) -> list[str]:
    """Say what the lowest row is, and what the helpers are. The fullest wording is first."""
    wordings = [faint("under each literal: why it is true"), faint("lowest row: the reasons")]
    if helper := next(iter(notation.formula.helpers), None):
        helpers = f"{notation.lit(helper)}{faint(': a helper, for a part of the formula')}"
        wordings.insert(0, f"{wordings[0]}   {helpers}")
    return wordings


def reason_in_words(notation: Notation, entry: Assignment) -> str:
    reason = reason_text(notation, entry)
    how = reason if entry.clause is None else f"forced by {reason}"
    return f"{notation.lit(entry.lit)}: {how}, at level {entry.level}"
