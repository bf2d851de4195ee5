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
from sattui.cli.main import INTERRUPTED, UNREADABLE

EXAMPLE = "sattui compare cnf --with '--algorithm dpll' --with '--preset minisat' --csv runs.csv"
DISAGREEMENT = 3
MOST_FILES_IN_BARS, LEAST_FILES_IN_CACTUS = 8, 4


def configure(parser: ArgumentParser) -> None:
    compare_flags.add_flags(parser)


def run(args: Namespace) -> int:
    contenders, sweep = compare_flags.contenders(args), compare_flags.sweep(args)
    made = sweep.instances() if sweep else {}
    cells = {formula.name: cell for formula, cell in made.items()}
    formulas = list(made) or instances(args.files, args.input_format, args.max_size)
    runs = [Run(formula, one, args.timeout) for formula in formulas for one in contenders]
    canvas, measure = _canvas(args), args.measure or ("time" if args.external else "conflicts")
    progress = Progress(len(runs), canvas)
    results = _perform(runs, cells, args, progress)

    if results and args.csv != "-":
        if sweep:
            found = curves(results, cells, measure)
            lines = sweep_lines(sweep, found, measure, canvas, plots=args.plot != "none")
        else:
            lines = _report(results, measure, canvas, args.plot)
        print("\n".join(lines).rstrip("\n"), flush=True)
    for sentence in (disputes := disagreements(results)):
        progress.tell(f"error: {sentence}")
    if len(results) < len(runs):
        progress.tell(f"warning: interrupted after {len(results):,} of {len(runs):,} runs")
        return INTERRUPTED
    failed = any(result.outcome.verdict == "ERROR" for result in results)
    return DISAGREEMENT if disputes else UNREADABLE if failed else 0


def _canvas(args: Namespace) -> Canvas:
    terminal = sys.stdout.isatty()
    colour = terminal and not environ.get("NO_COLOR") and environ.get("TERM") != "dumb"
    columns = shutil.get_terminal_size().columns if terminal else 80
    return Canvas(max(40, min(columns, 140)), colour, ascii_only(args))


def _perform(
    runs: Sequence[Run], cells: dict[str, Cell], args: Namespace, progress: Progress
) -> list[Result]:
    """The results, in the order of `runs`. After Ctrl+C, those that there are."""
    results: dict[int, Result] = {}
    header = (*SHEET_HEADER, *(Cell._fields if cells else ()))
    try:
        with (
            sheet_for(args.csv, header, [run.instance.name for run in runs]) as write,
            closing(progress),
            closing(perform_all(runs, args.jobs)) as finishing,
        ):
            for finished in finishing:
                if finished:
                    index, outcome = finished
                    result = Result(runs[index].instance.name, runs[index].contender.label, outcome)
                    write([*sheet_row(result), *cells.get(result.instance, ())])
                    results[index] = result
                    progress.count(result)
                progress.draw()
    except KeyboardInterrupt:
        pass
    return [results[index] for index in sorted(results)]


def _report(results: list[Result], measure: str, canvas: Canvas, plot: str | None) -> Iterator[str]:
    files = len({result.instance for result in results})
    yield from result_lines(results, canvas.show, canvas.columns if sys.stdout.isatty() else None)
    yield ""
    if files > 1:
        yield from (*total_lines(results, canvas.show), "")
    several = len(results) > files
    if plot in ("bars", "both") or (plot is None and several and files <= MOST_FILES_IN_BARS):
        yield from canvas.bars(results, measure)
    if plot in ("cactus", "both") or (plot is None and files >= LEAST_FILES_IN_CACTUS):
        yield from canvas.cactus(results, measure)
    yield from (f"!!! {canvas.show(sentence)}" for sentence in disagreements(results))
