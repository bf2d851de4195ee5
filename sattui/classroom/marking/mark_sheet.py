"""Writes marks for people and spreadsheets: a report on one trace, or a row for each trace."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sattui.classroom.marking.mark_trace import Mark
from sattui.classroom.marking.trace_parser import Trace
from sattui.explain.markup import plain, table
from sattui.support.errors import InputError, locate
from sattui.support.strings import plural, printable

RESULTS = ("right", "wrong", "unfinished", "unreadable")


class Row(NamedTuple):
    """One row of a mark sheet. The names of the fields are the headings of the columns."""

    trace: str
    result: str
    right_steps: int | None = None
    line: int | None = None
    column: int | None = None
    step: str = ""
    mistake: str = ""
    why: str = ""
    expected: str = ""
    note: str = ""


def row_for(trace: Trace, mark: Mark) -> Row:
    why, expected, note = map(plain, (mark.why, mark.right, mark.note))
    row = Row(trace.source, mark.result, mark.right_steps, why=why, expected=expected, note=note)
    step = mark.step
    if step is None:
        return row
    return row._replace(
        line=step.line, column=step.start + 1, step=trace.text(step), mistake=mark.kind
    )


def row_for_unreadable(error: InputError) -> Row:
    return Row(error.source, "unreadable", line=error.line, why=error.cause)


def report(trace: Trace, mark: Mark) -> Iterator[str]:
    """Yield the lines of the report on one trace."""
    source = printable(trace.source)
    steps = plural(mark.right_steps, "step")
    if mark.step:
        right_steps = plural(mark.right_steps, "right step")
        yield locate(source, mark.step.line, f"wrong, after {right_steps}")
        for line in trace.excerpt(mark.step).split("\n"):
            yield f"  {line}"
        yield plain(mark.why)
        yield f"Right would be: {plain(mark.right)}"
    elif mark.result == "unfinished":
        state = f"right so far ({steps})" if trace.steps else "it has no steps"
        yield f"{source}: unfinished, {state}"
        yield f"Next could be: {plain(mark.right)}"
    else:
        yield f"{source}: right ({steps})"
    if mark.note:
        yield plain(mark.note)


def overview(rows: Sequence[Row]) -> Iterator[str]:
    """Yield a table with a line for each trace, and then the totals."""
    cells = [("trace", "result", "steps", "line", "first mistake")]
    for row in rows:
        steps = "" if row.right_steps is None else str(row.right_steps)
        line_number = "" if row.line is None else str(row.line)
        fault = f"{row.step}: {row.mistake}" if row.step else row.why
        cells.append((printable(row.trace), row.result, steps, line_number, printable(fault)))
    for line in table(cells, to_the_right=(2, 3)):
        yield (line.head + line.body).rstrip()
    results = [row.result for row in rows]
    yield ", ".join(f"{results.count(name)} {name}" for name in RESULTS if name in results)


def caption(trace: Trace, mark: Mark, shown: int) -> str:
    """Return the message for the stepper, which shows the student's first `shown` events."""
    if mark.step:
        text = f"Line {mark.step.line} goes wrong at {printable(trace.text(mark.step))}. "
        text += f"{mark.why} Right would be: {mark.right}"
    elif mark.result == "unfinished":
        text = f"The trace is right so far, and stops here. Next could be: {mark.right}"
    else:
        text = "The trace is right."
    if shown < len(mark.events):
        line = mark.places[shown].line
        text = f"Shown up to line {line}, where the solver keeps other learned clauses. {text}"
    return plain(text)
