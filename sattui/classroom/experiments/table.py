"""A comparison as a table to read, and as rows for a spreadsheet."""

from collections.abc import Callable, Iterator, Sequence

from sattui.classroom.experiments.run import COUNTERS, Outcome, Result, grouped
from sattui.explain.markup import plain, table, width

SHEET_HEADER = ("file", "setting", "verdict", *COUNTERS, "seconds", "note")
_FIGURES = (*COUNTERS, "time")

Show = Callable[[str], str]  # makes users' text safe for the terminal


def sheet_row(result: Result) -> list[object]:
    outcome = result.outcome
    seconds = None if outcome.seconds is None else round(outcome.seconds, 6)
    counts = map(outcome.counts.get, COUNTERS)
    return [result.instance, result.solver, outcome.verdict, *counts, seconds, outcome.note]


def result_lines(results: Sequence[Result], show: Show, columns: int | None) -> list[str]:
    """A row for each run, in the plainest layout that fits `columns`."""
    rows = [[show(r.instance), show(r.solver), *_cells(r.outcome)] for r in results]
    for layout in (_in_full, _under_files):
        lines = layout(rows)
        if columns is None or max(map(width, lines)) <= columns:
            return lines
    keys = {label: f"#{n}" for n, label in enumerate(dict.fromkeys(row[1] for row in rows), 1)}
    lines = _under_files([[name, keys[label], *cells] for name, label, *cells in rows])
    return [*lines, "", *(f"{key} is {label}" for label, key in keys.items())]


def _in_full(rows: list[list[str]]) -> list[str]:
    return aligned([["file", "setting", "verdict", *_FIGURES], *rows], range(3, 8))


def _under_files(rows: list[list[str]]) -> list[str]:
    titles = ["setting", "verdict", *_FIGURES]
    header, *body = aligned([titles, *(row[1:] for row in rows)], range(2, 7))
    lines, name = [f"  {header}"], None
    for row, line in zip(rows, body, strict=True):
        lines += [row[0], f"  {line}"] if row[0] != name else [f"  {line}"]
        name = row[0]
    return lines


def total_lines(results: Sequence[Result], show: Show) -> list[str]:
    return aligned(
        [["solved", "SAT", "UNSAT", "time", "setting"], *_totals(results, show)], range(4)
    )


def _totals(results: Sequence[Result], show: Show) -> Iterator[list[str]]:
    for label, runs in grouped(results, lambda result: result.solver).items():
        verdicts = [run.outcome.verdict for run in runs]
        sat, unsat = verdicts.count("SAT"), verdicts.count("UNSAT")
        time = figure(sum(run.outcome.seconds or 0 for run in runs), "time")
        yield [f"{sat + unsat} of {len(runs)}", str(sat), str(unsat), time, show(label)]


def _cells(outcome: Outcome) -> list[str]:
    return [outcome.verdict, *(figure(outcome.cost(measure), measure) for measure in _FIGURES)]


def figure(cost: float | None, measure: str) -> str:
    if cost is None:
        return "-"
    return f"{cost:.4f} s" if measure == "time" else f"{cost:,.0f}"


def aligned(rows: Sequence[Sequence[str]], to_the_right: range) -> list[str]:
    return [plain(line.head + line.body) for line in table(rows, to_the_right)]
