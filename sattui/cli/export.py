"""Write a run, or some of its conflicts, as a document or as a picture of the screen.

latex and markdown hold the clauses, trails, events, resolution chains, implication graphs and
search tree; dot holds the graphs and the tree; svg is the stepper's screen.
FILE is a formula or a saved run.
"""

from argparse import ArgumentParser, Namespace
from pathlib import PurePath

from sattui.cli.common.headless_flags import add_headless_flags, display_for, timeline_for
from sattui.cli.common.inputs import add_input, input_paths
from sattui.cli.common.solver_flags import add_solver_flags
from sattui.explain.export import FORMATS, document, parse_range, search_until_conflicts
from sattui.explain.export.selection import TooLong, select_extent
from sattui.explain.notation import Notation
from sattui.support.atomic_write import whole_file
from sattui.support.errors import UsageError
from sattui.timeline.timeline import Timeline
from sattui.tui.headless.key_script import parse_keys

EXAMPLE = "sattui export cnf/exercise.cnf --format latex --output exercise.tex"
SUFFIXES = {**FORMATS, "svg": ".svg"}


def configure(parser: ArgumentParser) -> None:
    add_input(parser)
    add = parser.add_argument
    add("--format", choices=SUFFIXES, type=str.lower, help="without it, --output's suffix decides")
    add("--conflict", metavar="N", help="only this conflict, counted from 1, or a range: 3-7")
    add("--output", metavar="FILE", help="write here, not to standard output")
    add_headless_flags(parser, keys_help="svg only: press these before the picture is taken")
    add_solver_flags(parser)


def run(args: Namespace) -> int:
    format = args.format or _format_of(args.output)
    conflicts = None if args.conflict is None else parse_range(args.conflict)
    if format != "svg" and (args.keys or args.size or args.theme or args.ascii):
        raise UsageError("--keys, --size, --theme and --ascii are for --format svg, the screen")
    if format == "svg" and conflicts and len(conflicts) > 1:
        raise UsageError("a picture shows one moment: give --conflict one number")
    timeline = timeline_for(args)
    with whole_file(args.output, input_paths(args)) as out:
        if format == "svg":
            text = _picture(timeline, conflicts, args)
        else:
            text = _document(timeline, conflicts, format, args)
        out.write(text)
    return 0


def _format_of(output: str | None) -> str:
    """Return the format that the suffix of the output file stands for."""
    for format, suffix in SUFFIXES.items():
        if output and PurePath(output).suffix.lower() == suffix:
            return format
    raise UsageError(f"say which --format: {', '.join(SUFFIXES)}")


def _document(timeline: Timeline, conflicts: range | None, format: str, args: Namespace) -> str:
    first_number = timeline.options.first_clause_number
    notation = Notation(timeline.formula, first_number, names=not args.numbers)
    position = search_until_conflicts(timeline.event_log, conflicts)
    try:
        return document(timeline.event_log, position, notation, format, conflicts)
    except TooLong as error:
        raise UsageError(f"{error}, with --conflict") from error


def _picture(timeline: Timeline, conflicts: range | None, args: Namespace) -> str:
    """Return the screen as SVG.

    The picture shows the chosen conflict, or the moment at which the run was saved, and any keys
    are pressed from there. With no conflict, saved moment or keys, it shows the end of the run.
    """
    event_log = timeline.event_log
    keys = parse_keys(args.keys or "")
    if conflicts:
        _require_conflicts_exist(timeline, conflicts)
        timeline.seek(event_log.index("conflict", conflicts.start - 1) + 1)
    elif not keys and timeline.position == 0:
        timeline.seek(search_until_conflicts(event_log, None))
        if not event_log.end:
            raise UsageError("the run is long: say which moment, with --conflict N or --keys")
    # Textual is slow to import. These imports are late so that errors in the input come first.
    from sattui.tui.headless.driver import play
    from sattui.tui.rendering.svg_screenshot import svg

    frames = play(timeline, display_for(args, default_notation="dimacs"), keys, args.size)
    return svg(frames[-1].rows)


def _require_conflicts_exist(timeline: Timeline, conflicts: range) -> None:
    """Run the solver up to these conflicts. Raise UsageError if the run ends before them."""
    position = search_until_conflicts(timeline.event_log, conflicts)
    select_extent(timeline.event_log, position, conflicts)
