"""This module lays out a comparison as rows for a spreadsheet.

Other programs read these files, so a new column always goes at the end.
"""

from sattui.classroom.experiments.ratio_sweep import Cell
from sattui.classroom.experiments.run import Result

_FIRST = "file setting verdict decisions propagations conflicts jumps seconds note"
_LATER = "options clauses visits progress mean_learned_length"
FILE_COLUMNS = f"{_FIRST} variables {_LATER}".split()
FAMILY_COLUMNS = [*FILE_COLUMNS, "size"]
SWEEP_COLUMNS = f"{_FIRST} variables ratio {_LATER} k".split()


def sheet_row(result: Result, place: Cell | int | None) -> dict[str, object]:
    """Return the cells by their columns. `place` is a sweep's cell, or the size in a family."""
    outcome = result.outcome
    row: dict[str, object] = {
        "file": result.instance,
        "setting": result.solver,
        "verdict": outcome.verdict,
        "seconds": _rounded(outcome.seconds, 6),
        "note": outcome.note,
        "options": outcome.options,
        "progress": _rounded(outcome.progress, 3),
        "mean_learned_length": _rounded(outcome.mean_learned_length, 3),
        **outcome.counts,
    }
    if outcome.size:
        row |= outcome.size._asdict()
    return row | (place._asdict() if isinstance(place, Cell) else {"size": place})


def _rounded(number: float | None, decimals: int) -> float | None:
    return None if number is None else round(number, decimals)
