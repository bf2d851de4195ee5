"""This module lays out a comparison as a table to read, and as rows for a spreadsheet."""

from collections.abc import Callable, Iterator, Sequence

from sattui.classroom.experiments.run import COUNTERS, Outcome, Result, grouped
from sattui.explain.markup import plain, table, width

SHEET_HEADER = ("file", "setting", "verdict", *COUNTERS, "seconds", "note")
_FIGURES = (*COUNTERS, "time")

Show = Callable[[str], str]  # Such a function makes a user's text safe for the terminal.


def sheet_row(result: Result) -> list[object]:
    """Return the cells that go under SHEET_HEADER."""
    outcome = result.outcome
    seconds = None if outcome.seconds is None else round(outcome.seconds, 6)
    counts = map(outcome.counts.get, COUNTERS)
    return [result.instance, result.solver, outcome.verdict, *counts, seconds, outcome.note]


def result_lines(results: Sequence[Result], show: Show, columns: int | None) -> list[str]:
    """Return a table with a row for each run, in the first layout that fits `columns`.

    The first layout has a column for the file. The second makes each file a heading. The third also
    replaces each setting by a short key, which is explained under the table.
    """
    rows = [[show(r.instance), show(r.solver), *_cells(r.outcome)] for r in results]
    for layout in (_with_file_column, _with_file_headings):
        lines = layout(rows)
        if columns is None or max(map(width, lines)) <= columns:
            return lines
    labels = dict.fromkeys(show(result.solver) for result in results)
    keys = {label: f"#{number}" for number, label in enumerate(labels, 1)}
    lines = _with_file_headings([[name, keys[label], *cells] for name, label, *cells in rows])
    return [*lines, "", *(f"{key} is {label}" for label, key in keys.items())]


def _with_file_column(rows: list[list[str]]) -> list[str]:
    return aligned([["file", "setting", "verdict", *_FIGURES], *rows], to_the_right=range(3, 8))


def _with_file_headings(rows: list[list[str]]) -> list[str]:
    titles = ["setting", "verdict", *_FIGURES]
    header, *body = aligned([titles, *(row[1:] for row in rows)], to_the_right=range(2, 7))
    lines = [f"  {header}"]
    previous_file = None
    for (file, *_), line in zip(rows, body, strict=True):
        if file != previous_file:
            lines.append(file)
        lines.append(f"  {line}")
        previous_file = file
    return lines


def total_lines(results: Sequence[Result], show: Show) -> list[str]:
    """Return a table with the totals of each solver over all files."""
    header = ["solved", "SAT", "UNSAT", "time", "setting"]
    return aligned([header, *_totals(results, show)], to_the_right=range(4))


def _totals(results: Sequence[Result], show: Show) -> Iterator[list[str]]:
    for label, runs in grouped(results, lambda result: result.solver).items():
        verdicts = [run.outcome.verdict for run in runs]
        sat = verdicts.count("SAT")
        unsat = verdicts.count("UNSAT")
        time = figure(sum(run.outcome.seconds or 0 for run in runs), "time")
        yield [f"{sat + unsat} of {len(runs)}", str(sat), str(unsat), time, show(label)]


def _cells(outcome: Outcome) -> list[str]:
    return [outcome.verdict, *(figure(outcome.cost(measure), measure) for measure in _FIGURES)]


def figure(cost: float | None, measure: str) -> str:
    """Format a cost for a table or a plot. An unknown cost is shown as a dash."""
    if cost is None:
        return "-"
    return f"{cost:.4f} s" if measure == "time" else f"{cost:,.0f}"


def aligned(rows: Sequence[Sequence[str]], to_the_right: range) -> list[str]:
    """Return the rows as lines of a table. The columns in `to_the_right` are right-aligned."""
    return [plain(line.head + line.body) for line in table(rows, to_the_right)]
