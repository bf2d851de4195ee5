"""Run several settings, or other solvers, on several files or on a sweep of random formulas.

A folder stands for the formula files in it. Solver options outside --with hold for every setting.
The exit status is 1 if a file or a solver failed, and 3 if two verdicts disagree.
"""

import shutil
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from contextlib import closing
from os import environ

from sattui.classroom.experiments.inputs import instances
from sattui.classroom.experiments.plots import Canvas
from sattui.classroom.experiments.process_pool import perform_all
from sattui.classroom.experiments.ratio_sweep import Cell, curves
from sattui.classroom.experiments.run import Result, Run, disagreements
from sattui.classroom.experiments.sweep_report import sweep_lines
from sattui.classroom.experiments.table import SHEET_HEADER, result_lines, sheet_row, total_lines
from sattui.cli.common import compare_flags
from sattui.cli.common.compare_progress import Progress, sheet_for
from sattui.cli.common.console import ascii_only
from sattui.cli.common.parser import INTERRUPTED, UNREADABLE

EXAMPLE = "sattui compare cnf --with '--algorithm dpll' --with '--preset minisat' --csv runs.csv"
DISAGREEMENT = 3  # This is the exit status when two verdicts on one formula differ.

# Without --plot, the number of files decides which plots are drawn.
MOST_FILES_IN_BARS = 8
LEAST_FILES_IN_CACTUS = 4

# A plot is as wide as the terminal, within these limits.
LEAST_COLUMNS = 40
MOST_COLUMNS = 140
COLUMNS_WITHOUT_TERMINAL = 80


def configure(parser: ArgumentParser) -> None:
    compare_flags.add_flags(parser)


def run(args: Namespace) -> int:
    solvers = compare_flags.solvers(args)
    sweep = compare_flags.sweep(args)
    if sweep:
        generated = sweep.instances()
        formulas = list(generated)
        cells = {formula.name: cell for formula, cell in generated.items()}
    else:
        formulas = instances(args.files, args.input_format, args.max_size)
        cells = {}
    runs = [Run(formula, solver, args.timeout) for formula in formulas for solver in solvers]
    canvas = _canvas(args)
    default_measure = "time" if args.external else "conflicts"
    measure = args.measure or default_measure
    progress = Progress(len(runs), canvas)
    for warning in compare_flags.option_warnings(args):
        progress.tell(f"warning: {warning}")
    results = _perform(runs, cells, args, progress)

    if results and args.csv != "-":
        if sweep:
            found = curves(results, cells, measure)
            lines = sweep_lines(sweep, found, measure, canvas, plots=args.plot != "none")
        else:
            lines = _report(results, measure, canvas, args.plot)
        print("\n".join(lines).rstrip("\n"), flush=True)
    disagreeing = disagreements(results)
    for sentence in disagreeing:
        progress.tell(f"error: {sentence}")
    if len(results) < len(runs):
        progress.tell(f"warning: interrupted after {len(results):,} of {len(runs):,} runs")
        return INTERRUPTED
    if disagreeing:
        return DISAGREEMENT
    if any(result.outcome.verdict == "ERROR" for result in results):
        return UNREADABLE
    return 0


def _canvas(args: Namespace) -> Canvas:
    """Return a canvas with the width, colours and characters that standard output can show."""
    if not sys.stdout.isatty():
        return Canvas(COLUMNS_WITHOUT_TERMINAL, colour=False, ascii=ascii_only(args))
    colour = not environ.get("NO_COLOR") and environ.get("TERM") != "dumb"
    columns = max(LEAST_COLUMNS, min(shutil.get_terminal_size().columns, MOST_COLUMNS))
    return Canvas(columns, colour, ascii_only(args))


def _perform(
    runs: Sequence[Run], cells: dict[str, Cell], args: Namespace, progress: Progress
) -> list[Result]:
    """Return the results in the order of `runs`. After Ctrl+C, return the finished ones."""
    results: dict[int, Result] = {}
    header = list(SHEET_HEADER)
    if cells:
        header += Cell._fields
    try:
        with (
            sheet_for(args.csv, header, [run.instance.name for run in runs]) as write,
            closing(progress),
            closing(perform_all(runs, args.jobs)) as finishing,
        ):
            for finished in finishing:
                if finished:
                    index, outcome = finished
                    result = Result(runs[index].instance.name, runs[index].solver.label, outcome)
                    write([*sheet_row(result), *cells.get(result.instance, ())])
                    results[index] = result
                    progress.count(result)
                progress.draw()
    except KeyboardInterrupt:
        pass
    return [results[index] for index in sorted(results)]


def _report(results: list[Result], measure: str, canvas: Canvas, plot: str | None) -> Iterator[str]:
    """Yield the lines of the tables, then of the plots, then of any disagreements."""
    file_count = len({result.instance for result in results})
    columns = canvas.columns if sys.stdout.isatty() else None
    yield from result_lines(results, canvas.show, columns)
    yield ""
    if file_count > 1:
        yield from total_lines(results, canvas.show)
        yield ""
    if plot is None:
        has_several_solvers = len(results) > file_count
        draws_bars = has_several_solvers and file_count <= MOST_FILES_IN_BARS
        draws_cactus = file_count >= LEAST_FILES_IN_CACTUS
    else:
        draws_bars = plot in ("bars", "both")
        draws_cactus = plot in ("cactus", "both")
    if draws_bars:
        yield from canvas.bars(results, measure)
    if draws_cactus:
        yield from canvas.cactus(results, measure)
    for sentence in disagreements(results):
        yield f"!!! {canvas.show(sentence)}"
