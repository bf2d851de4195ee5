"""Write a run as a document or as a picture of the screen, or write a question sheet.

latex and markdown hold the whole solution: the clauses, trails, events, resolution chains,
implication graphs and search tree. dot holds the graphs and the tree; svg is the stepper's screen.

With --questions, the sheet holds the clauses, the rules and what to hand in, and no answer.
With --refutation, the document is the resolution proof of UNSAT, as a table and as a graph.
FILE is a formula or a saved run. Several files, or a folder of formulas, make one document.
"""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from math import inf
from pathlib import PurePath

from sattui.classroom.experiments.inputs import formula_files
from sattui.cli.common.console import warn
from sattui.cli.common.exercise_task import warn_of_other_rules
from sattui.cli.common.headless_flags import add_headless_flags, display_for, timelines_for
from sattui.cli.common.inputs import add_reading_options
from sattui.cli.common.pdf_advice import how_to_get_pdf, is_pdf
from sattui.cli.common.solver_flags import add_solver_flags
from sattui.explain.export import (
    FORMATS,
    document,
    parse_range,
    proof,
    questions,
    search_until_conflicts,
    solutions,
)
from sattui.explain.export.selection import TooLong, select_extent
from sattui.explain.notation import Notation
from sattui.support.atomic_write import whole_file
from sattui.support.errors import UsageError
from sattui.timeline.refutation_finder import RefutationFinder, is_refuted
from sattui.timeline.timeline import Timeline
from sattui.tui.headless.key_script import Keystroke, parse_keys

EXAMPLE = (
    "sattui export cnf/exercise.cnf --format latex --output exercise.tex\n"
    "  sattui export cnf/exercise.cnf cnf/party.clauses --questions --output sheet.tex"
)
SUFFIXES = {**FORMATS, "svg": ".svg"}
SHEET_FORMATS = ("latex", "markdown")


def configure(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="*", metavar="FILE", help="a formula or a folder; - is standard input")
    add("--formula", metavar="TEXT", help="a formula written here, not in a file")
    add_reading_options(parser)
    add("--questions", action="store_true", help="a sheet for students, with none of the answer")
    add("--refutation", action="store_true", help="the proof of UNSAT, in place of the run")
    add("--format", choices=SUFFIXES, type=str.lower, help="without it, --output's suffix decides")
    add("--conflict", metavar="N", help="only this conflict, counted from 1, or a range: 3-7")
    add("--output", metavar="FILE", help="write here, not to standard output")
    keys_help = "svg only: press these before the picture is taken"
    add_headless_flags(parser, keys_help, default_notation="dimacs")
    add_solver_flags(parser)


def run(args: Namespace) -> int:
    format = _format(args)
    conflicts = None if args.conflict is None else parse_range(args.conflict)
    paths = [file for path in args.files for file in formula_files(path)]
    _refuse_clashes(args, format, conflicts, several=len(paths) > 1)
    timelines = timelines_for(args, paths)
    if args.questions or len(paths) > 1:
        warn_of_other_rules(timelines)
    with whole_file(args.output, paths) as out:
        with _reporting_heuristic_errors(timelines):
            text = _text(timelines, conflicts, format, args)
        out.write(text)
    return 0


def _text(timelines: list[Timeline], conflicts: range | None, format: str, args: Namespace) -> str:
    if args.questions:
        return questions([(_notation(one, args), one.options) for one in timelines], format)
    if len(timelines) > 1:
        return solutions([(_notation(one, args), one.event_log) for one in timelines], format)
    if args.refutation:
        return _proof(timelines[0], format, args)
    if format == "svg":
        return _picture(timelines[0], conflicts, args)
    return _document(timelines[0], conflicts, format, args)


@contextmanager
def _reporting_heuristic_errors(timelines: Sequence[Timeline]) -> Iterator[None]:
    """Raise the error that has ended a run. It replaces any complaint that the run is short."""
    try:
        yield
    finally:
        for timeline in timelines:
            if (end := timeline.event_log.end) and end.error:
                raise end.error


def _format(args: Namespace) -> str:
    """Return the format that --format names, or that the suffix of --output stands for."""
    if is_pdf(args.output):
        advice = how_to_get_pdf(args.output, args.format or "latex")
        if args.format is None:
            raise UsageError(f"sattui writes no PDF itself. {advice}")
        warn(f"{args.output} will hold {args.format} text, and is no PDF. {advice}")
    if args.format:
        return str(args.format)
    for format, suffix in SUFFIXES.items():
        if args.output and PurePath(args.output).suffix.lower() == suffix:
            return format
    formats = SHEET_FORMATS if args.questions else SUFFIXES
    raise UsageError(f"say which --format: {', '.join(formats)}")


def _refuse_clashes(args: Namespace, format: str, conflicts: range | None, several: bool) -> None:
    """Raise UsageError if the flags do not fit together."""
    if format != "svg" and (args.keys or args.size or args.theme or args.ascii):
        raise UsageError("--keys, --size, --theme and --ascii are for --format svg, the screen")
    if format == "svg" and conflicts and len(conflicts) > 1:
        raise UsageError("a picture shows one moment: give --conflict one number")
    if args.questions and format not in SHEET_FORMATS:
        raise UsageError(f"a question sheet is latex or markdown, and not {format}")
    if args.questions and conflicts:
        raise UsageError("a question sheet shows no conflict: leave out --conflict")
    if args.refutation and (args.questions or conflicts):
        raise UsageError("--refutation shows the whole proof: leave out --conflict and --questions")
    if args.refutation and several:
        raise UsageError("--refutation takes one formula; --output names the file to write")
    if several and format not in SHEET_FORMATS:
        raise UsageError(f"{format} shows one file: several make a latex or markdown document")
    if several and conflicts:
        raise UsageError("--conflict selects from one run: give one FILE")


def _notation(timeline: Timeline, args: Namespace) -> Notation:
    return display_for(args, default_notation="dimacs").notation(timeline.formula, timeline.options)


def _document(timeline: Timeline, conflicts: range | None, format: str, args: Namespace) -> str:
    position = search_until_conflicts(timeline.event_log, conflicts)
    try:
        return document(timeline.event_log, position, _notation(timeline, args), format, conflicts)
    except TooLong as error:
        raise UsageError(f"{error}, with --conflict") from error


def _proof(timeline: Timeline, format: str, args: Namespace) -> str:
    """Run to the end, and return the refutation. A picture shows the screen that P opens."""
    event_log = timeline.event_log
    event_log.record()
    if not is_refuted(event_log):
        raise UsageError("there is no refutation: the formula has a model")
    if format == "svg":
        timeline.seek(event_log.length)
        return _screen(timeline, parse_keys(f"P {args.keys or ''}"), args)
    finder = RefutationFinder(event_log)
    finder.proceed(inf)
    assert finder.refutation
    return proof(finder.refutation, _notation(timeline, args), timeline.options, format)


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
    return _screen(timeline, keys, args)


def _screen(timeline: Timeline, keys: Sequence[Keystroke], args: Namespace) -> str:
    # Textual is slow to import. These imports are late so that errors in the input come first.
    from sattui.tui.headless.driver import play
    from sattui.tui.rendering.svg_screenshot import svg

    frames = play(timeline, display_for(args, default_notation="dimacs"), keys, args.size)
    return svg(frames[-1].rows)


def _require_conflicts_exist(timeline: Timeline, conflicts: range) -> None:
    """Run the solver up to these conflicts. Raise UsageError if the run ends before them."""
    position = search_until_conflicts(timeline.event_log, conflicts)
    select_extent(timeline.event_log, position, conflicts)
