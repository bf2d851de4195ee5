"""Writes marks for people and spreadsheets: a report on one answer, or a row for each."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sattui.classroom.marking.mark import Mark
from sattui.classroom.marking.written import WrittenAnswer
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


def row_for(answer: WrittenAnswer, mark: Mark) -> Row:
    why, expected, note = map(plain, (mark.why, mark.right, " ".join(mark.notes)))
    row = Row(answer.source, mark.result, mark.right_steps, mistake=mark.kind, why=why)
    row = row._replace(expected=expected, note=note)
    place = mark.place
    if place is None:
        return row
    return row._replace(line=place.line, column=place.start + 1, step=answer.text(place))


def row_for_unreadable(error: InputError) -> Row:
    return Row(error.source, "unreadable", line=error.line, why=error.cause)


def report(answer: WrittenAnswer, mark: Mark) -> Iterator[str]:
    """Yield the lines of the report on one answer."""
    source = printable(answer.source)
    steps = plural(mark.right_steps, mark.counts)
    if mark.result == "wrong":
        if mark.place:
            right_steps = plural(mark.right_steps, "right step")
            after = f", after {right_steps}" if mark.counts == "step" else ""
            yield locate(source, mark.place.line, f"wrong{after}")
            yield from (f"  {line}" for line in answer.excerpt(mark.place).split("\n"))
        else:
            yield f"{source}: wrong"
        yield plain(mark.why)
        if mark.right:
            yield f"Right would be: {plain(mark.right)}"
    elif mark.result == "unfinished":
        state = f"it has no {mark.counts}s" if mark.is_empty else f"right so far ({steps})"
        yield f"{source}: unfinished, {state}"
        if mark.why:
            yield plain(mark.why)
        if mark.right:
            yield f"Next could be: {plain(mark.right)}"
    else:
        yield f"{source}: right ({steps})"
    yield from (plain(note) for note in mark.notes if note != mark.conclusion)
    if mark.conclusion:
        yield ""
        yield f"CONCLUSION: {plain(mark.conclusion)}"
        yield "If that fits your course, you made no mistake. Add it, and check again."


def overview(rows: Sequence[Row]) -> Iterator[str]:
    """Yield a table with a line for each answer, and then the totals."""
    cells = [("trace", "result", "steps", "line", "first mistake")]
    for row in rows:
        steps = "" if row.right_steps is None else str(row.right_steps)
        line_number = "" if row.line is None else str(row.line)
        fault = f"{row.step}: {row.mistake}" if row.step else row.mistake or row.why
        cells.append((printable(row.trace), row.result, steps, line_number, printable(fault)))
    for line in table(cells, to_the_right=(2, 3)):
        yield (line.head + line.body).rstrip()
    results = [row.result for row in rows]
    yield ", ".join(f"{results.count(name)} {name}" for name in RESULTS if name in results)


def caption(answer: WrittenAnswer, mark: Mark) -> str:
    """Return the message for the stepper, which shows the student's run."""
    if mark.place:
        text = f"Line {mark.place.line} goes wrong at {printable(answer.text(mark.place))}. "
        text += f"{mark.why} Right would be: {mark.right}"
    elif mark.result == "unfinished":
        text = f"The trace is right so far, and stops here. Next could be: {mark.right}"
    else:
        text = "The trace is right."
    return plain(text)
