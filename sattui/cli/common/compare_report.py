"""This module chooses the tables and the charts that `compare` shows of its results."""

from argparse import Namespace
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sattui.classroom.experiments import growth
from sattui.classroom.experiments.charts import Chart, bar_charts, cactus_chart
from sattui.classroom.experiments.ratio_sweep import Sweep, curves
from sattui.classroom.experiments.run import Result, disagreements
from sattui.classroom.experiments.sweep_report import sweep_charts, sweep_findings, sweep_tables
from sattui.classroom.experiments.table import Show, result_lines, total_lines
from sattui.cli.common.compare_family import Family
from sattui.cli.common.compare_flags import shared_flags
from sattui.cli.common.compare_values import plot_kinds

# Without --plot, the number of files decides which plots are drawn.
MOST_FILES_IN_BARS = 8
LEAST_FILES_IN_CACTUS = 4


class Report(NamedTuple):
    tables: list[str]
    charts: list[Chart]
    last_words: list[str]


def _measure(args: Namespace) -> str:
    return str(args.measure or ("time" if args.external else "conflicts"))


def sweep_report(results: Sequence[Result], sweep: Sweep, args: Namespace, show: Show) -> Report:
    cells = {instance.name: cell for instance, cell in sweep.instances().items()}
    measure = _measure(args)
    found = curves(results, cells, measure)
    kinds = plot_kinds(args) or (["heat"] if len(sweep.lengths) > 1 else ["share", "cost"])
    return Report(
        list(sweep_tables(sweep, found, measure, show)),
        [chart for kind in kinds for chart in sweep_charts(sweep, found, measure, kind)],
        list(sweep_findings(sweep, found, show)),
    )


def file_report(
    results: Sequence[Result],
    family: Family | None,
    args: Namespace,
    show: Show,
    columns: int | None,
) -> Report:
    """Report on files, or on a family. The tables fit `columns`, if that is given."""
    measure = _measure(args)
    if family:
        sizes = {instance.name: size for instance, size in family.instances.items()}
    else:
        sizes = growth.sizes_of_files(results)
    costs = growth.median_costs(results, sizes, measure)
    has_samples = len(set(sizes.values())) < len(sizes)

    if family and has_samples:
        tables = [*growth.growth_table(costs, measure, show), ""]
    else:
        tables = [*result_lines(results, show, columns), ""]
    if len({result.instance for result in results}) > 1:
        tables += [*total_lines(results, show), ""]
    if shared := shared_flags(args):
        tables += [f"Unless it says otherwise, each setting also has {show(shared)}", ""]

    charts: list[Chart] = []
    for kind in plot_kinds(args) or (["size"] if family else _usual_kinds(results, sizes, args)):
        if kind == "bars":
            charts += bar_charts(results, measure)
        elif kind == "cactus":
            charts.append(cactus_chart(results, measure))
        else:
            x_axis = f"N in '{family.text}'" if family else "variables"
            charts.append(growth.growth_chart(costs, measure, x_axis, has_samples))
    return Report(tables, charts, [f"!!! {show(words)}" for words in disagreements(results)])


def _usual_kinds(
    results: Sequence[Result], sizes: dict[str, int], args: Namespace
) -> Iterator[str]:
    files = len({result.instance for result in results})
    is_family = growth.look_like_a_family(sizes)
    has_several_solvers = len(results) > files
    wants_a_figure = bool(args.figures) and files < LEAST_FILES_IN_CACTUS and not is_family
    if wants_a_figure or (has_several_solvers and files <= MOST_FILES_IN_BARS):
        yield "bars"
    if files >= LEAST_FILES_IN_CACTUS:
        yield "cactus"
    if is_family:
        yield "size"
