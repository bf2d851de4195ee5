"""This module lays out a comparison as tables to read."""

from collections.abc import Callable, Iterator, Sequence

from sattui.classroom.experiments.run import Result, grouped
from sattui.explain.markup import plain, table, width
from sattui.support.strings import plural

_COSTS = ("decisions", "propagations", "conflicts", "jumps", "time")
_DETAILS = ("visits", "progress", "learned length")

Show = Callable[[str], str]  # Such a function makes a user's text safe for the terminal.


def result_lines(results: Sequence[Result], show: Show, columns: int | None) -> list[str]:
    """Return a row for each run, in the first layout that fits `columns`.

    The first layout has a column for the file. The second makes each file a heading. The third
    is two such tables. The last also gives each setting a short key, and explains the keys.
    """
    everything = ("verdict", *_COSTS, *_DETAILS)
    titles = ("file", "setting", *everything, "variables", "clauses")
    rows = [_row(result, titles, show) for result in results]
    lines = aligned([titles, *rows], to_the_right=range(3, len(titles)))
    if columns is None or max(map(width, lines)) <= columns:
        return lines
    labels = {result.solver: show(result.solver) for result in results}
    keys = {solver: f"#{number}" for number, solver in enumerate(labels, 1)}
    in_two = [("verdict", *_COSTS), ("verdict", *_DETAILS)]
    for names, tables in ((labels, [everything]), (labels, in_two), (keys, in_two)):
        lines = [line for part in tables for line in (*_headed(results, names, part, show), "")]
        # A heading may wrap, but a row of numbers must not.
        if all(width(line) <= columns for line in lines if line.startswith("  ")):
            break
    if names is labels:
        return lines[:-1]
    return [*lines, *(f"{keys[solver]} is {label}" for solver, label in labels.items())]


def _headed(
    results: Sequence[Result], names: dict[str, str], titles: Sequence[str], show: Show
) -> Iterator[str]:
    """Yield a table in which each file is a heading. `names` says what each solver is called."""
    rows = [[names[result.solver], *_row(result, titles, show)] for result in results]
    header, *body = aligned([["setting", *titles], *rows], to_the_right=range(2, len(titles) + 1))
    yield f"  {header}"
    previous_file = None
    for (file, _, outcome), line in zip(results, body, strict=True):
        if file != previous_file and outcome.size:
            variables, clauses = outcome.size
            yield f"{show(file)} ({plural(variables, 'variable')}, {plural(clauses, 'clause')})"
        elif file != previous_file:
            yield show(file)
        yield f"  {line}"
        previous_file = file


def _row(result: Result, titles: Sequence[str], show: Show) -> list[str]:
    """Return the cells that go under these titles."""
    outcome = result.outcome
    progress, length, size = outcome.progress, outcome.mean_learned_length, outcome.size
    cells = {
        "file": show(result.instance),
        "setting": show(result.solver),
        "verdict": outcome.verdict,
        **{measure: figure(outcome.cost(measure), measure) for measure in (*_COSTS, "visits")},
        "progress": "-" if progress is None else f"{progress:.3f}%",
        "learned length": "-" if length is None else f"{length:.3f}",
        "variables": f"{size.variables:,}" if size else "-",
        "clauses": f"{size.clauses:,}" if size else "-",
    }
    return [cells[title] for title in titles]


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


def figure(cost: float | None, measure: str) -> str:
    """Format a cost for a table or a plot. An unknown cost is shown as a dash."""
    if cost is None:
        return "-"
    return f"{cost:.4f} s" if measure == "time" else f"{cost:,.0f}"


def aligned(rows: Sequence[Sequence[str]], to_the_right: range) -> list[str]:
    """Return the rows as lines of a table. The columns in `to_the_right` are right-aligned."""
    return [plain(line.head + line.body) for line in table(rows, to_the_right)]
