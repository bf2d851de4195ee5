"""Run several settings, or other solvers, on files, on a growing family or on random formulas.

A folder stands for the formula files in it. Solver options outside --with hold for every setting.
The exit status is 1 if a file or a solver failed, and 3 if two verdicts disagree.
"""

import shutil
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Mapping, Sequence
from contextlib import closing
from os import environ
from pathlib import Path

from sattui.classroom.experiments import figures, sheet
from sattui.classroom.experiments.charts import Chart
from sattui.classroom.experiments.inputs import instances
from sattui.classroom.experiments.plots import Canvas
from sattui.classroom.experiments.process_pool import perform_all
from sattui.classroom.experiments.ratio_sweep import Cell
from sattui.classroom.experiments.run import Instance, Result, Run, disagreements
from sattui.cli.common import compare_family, compare_flags
from sattui.cli.common.compare_progress import Progress, sheet_for
from sattui.cli.common.compare_report import Report, file_report, sweep_report
from sattui.cli.common.console import ascii_only, warn
from sattui.cli.common.parser import INTERRUPTED, UNREADABLE
from sattui.support.atomic_write import refuse_overwrite, whole_file
from sattui.support.errors import InputError, UsageError

EXAMPLE = "sattui compare cnf --with '--algorithm dpll' --with '--preset minisat' --csv runs.csv"
DISAGREEMENT = 3  # This is the exit status when two verdicts on one formula differ.

# A plot is as wide as the terminal, within these limits.
LEAST_COLUMNS = 40
MOST_COLUMNS = 140
COLUMNS_WITHOUT_TERMINAL = 80


def configure(parser: ArgumentParser) -> None:
    compare_flags.add_flags(parser)


def run(args: Namespace) -> int:
    compare_flags.refuse_clashes(args)
    solvers = compare_flags.solvers(args)
    sweep = compare_flags.sweep(args) if args.sweep else None
    family = compare_family.family(args) if args.family else None
    places: Mapping[Instance, Cell | int | None]
    if sweep:
        places, columns = sweep.instances(), sheet.SWEEP_COLUMNS
    elif family:
        places, columns = family.instances, sheet.FAMILY_COLUMNS
    else:
        places = dict.fromkeys(instances(args.files, args.input_format, args.max_size))
        columns = sheet.FILE_COLUMNS
    _check_figures(args)
    runs = [Run(formula, solver, args.timeout) for formula in places for solver in solvers]
    canvas = _canvas(args)
    progress = Progress(len(runs), canvas)
    for warning in compare_flags.option_warnings(args):
        progress.tell(f"warning: {warning}")
    results = _perform(runs, places, columns, args, progress)

    if results:
        if sweep:
            report = sweep_report(results, sweep, args, canvas.show)
        else:
            width = canvas.columns if sys.stdout.isatty() else None
            report = file_report(results, family, args, canvas.show, width)
        if args.csv != "-":
            _print(report, canvas, with_plots="none" not in args.plot)
        _write_figures(report.charts, args.figures)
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
    runs: Sequence[Run],
    places: Mapping[Instance, Cell | int | None],
    columns: Sequence[str],
    args: Namespace,
    progress: Progress,
) -> list[Result]:
    """Return the results in the order of `runs`. After Ctrl+C, return the finished ones."""
    results: dict[int, Result] = {}
    try:
        with (
            sheet_for(args.csv, columns, [run.instance.name for run in runs]) as write,
            closing(progress),
            closing(perform_all(runs, args.jobs)) as finishing,
        ):
            for finished in finishing:
                if finished:
                    index, outcome = finished
                    result = Result(runs[index].instance.name, runs[index].solver.label, outcome)
                    row = sheet.sheet_row(result, places[runs[index].instance])
                    write([row.get(column) for column in columns])
                    results[index] = result
                    progress.count(result)
                progress.draw()
    except KeyboardInterrupt:
        pass
    return [results[index] for index in sorted(results)]


def _print(report: Report, canvas: Canvas, with_plots: bool) -> None:
    plots = [line for chart in report.charts if with_plots for line in canvas.lines(chart)]
    print("\n".join([*report.tables, *plots, *report.last_words]).rstrip("\n"), flush=True)


def _check_figures(args: Namespace) -> None:
    """Refuse a figure that cannot be written, before the runs have taken their time."""
    for path in args.figures:
        figures.need_matplotlib()
        if path == args.csv:
            raise UsageError(f"{path} is named for two outputs")
        refuse_overwrite(path, args.files)
        if not Path(path).parent.is_dir():
            raise InputError(path, "cannot be written: its folder does not exist")


def _write_figures(charts: Sequence[Chart], paths: Sequence[str]) -> None:
    for path in paths:
        if not charts:
            warn(f"{path} is not written: there is nothing to plot")
            continue
        if len(charts) > figures.MOST_CHARTS:
            warn(f"{path} has only the first {figures.MOST_CHARTS} of {len(charts):,} plots")
        picture = figures.figure_bytes(charts[: figures.MOST_CHARTS], path)
        with whole_file(path) as stream:
            stream.buffer.write(picture)
