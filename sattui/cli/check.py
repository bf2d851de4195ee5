"""Mark work that was done on paper, and point to the first mistake.

--as trace (the default) takes a run, with one step on each line. Any run that
the algorithm allows is right. Clauses count from 0. For cnf/exercise.cnf:

    decide x1 = true
    x2 = false (unit, C0)    # a reason is a number, a label or a clause
    propagate ~x3 from ~x1 v ~x3
    decide x4

It goes on with lines such as "conflict C12", "learn ~x9", "backjump to level
0" or "backtrack x4 = false", and ends with SAT or UNSAT. Tables, M || F states
and the output of `sattui solve --trail` or `--events` are read too.

--as resolution takes a refutation. For (p | q) & (~p | q) & ~q:

    1. p v q    premise
    2. ~p v q   premise
    3. ~q       premise
    4. q        from 1 and 2
    5. {}       from 3 and 4

--as cnf takes a conversion to CNF. It may use new variables. For p -> q & r:

    p -> (q & r)
    = ~p | (q & r)
    = (~p | q) & (~p | r)

--as model takes a whole or partial assignment. For (p | q) & (~q | r):

    p = true, q = false

The exit status is 0 if all answers are right, 3 if one is wrong or unfinished,
and 1 if one cannot be read.
"""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable

from sattui.classroom.marking import mark_sheet
from sattui.classroom.marking.mark_sheet import Row
from sattui.classroom.marking.markers import ANSWER_KINDS, Exercise, Marked, marker_for
from sattui.classroom.marking.trace.mark_trace import Rules, TraceMark
from sattui.classroom.rules.solver_replay import furthest_replay
from sattui.cli.common.console import tell
from sattui.cli.common.display_flags import add_display_flags
from sattui.cli.common.inputs import add_reading_options, read_input
from sattui.cli.common.mark_sheets import add_sheet_flags, refuse_sheet_clashes, write_sheets
from sattui.cli.common.parser import UNREADABLE
from sattui.cli.common.solver_flags import add_solver_flags, solver_options, warn_of_idle_options
from sattui.explain.notation import NOTATIONS, Notation
from sattui.formula.assumptions import with_assumptions
from sattui.formula.cnf import Formula
from sattui.formula.text.decode import read_text, source_name
from sattui.solver.options import Options
from sattui.support.errors import InputError, UsageError
from sattui.support.strings import printable

EXAMPLE = "sattui check cnf/exercise.cnf answers/*.txt --algorithm dpll --csv marks.csv"
WRONG = 3  # This is the exit status when an answer is wrong or unfinished.


def configure(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("first", metavar="FILE", help="the formula")
    # With --formula there is no formula file, so the first path is an answer too.
    add("rest", nargs="*", default=[], metavar="ANSWER", help="- is standard input")
    add("--formula", metavar="TEXT", help="a formula written here, in place of FILE")
    add("--as", dest="kind", choices=ANSWER_KINDS, default="trace", type=str.lower,
        help="what the answers are (default: trace)")  # fmt: skip
    add("--rules", choices=("solver", "abstract"), default="solver", type=str.lower,
        help="abstract accepts any sound step (default: solver)")  # fmt: skip
    add("-v", "--verbose", action="store_true", help="also say how each line was read")
    add("--strict", action="store_true", help="also ask for the heuristic's decisions")
    add("--open", action="store_true", help="show the student's run in the stepper, at the mistake")
    add_sheet_flags(parser)
    add_reading_options(parser)
    add_solver_flags(parser)
    add_display_flags(parser, default_notation="that of the answer")


def run(args: Namespace) -> int:
    args.paths = [args.first, *args.rest]
    paths = list(args.paths)
    args.file = paths.pop(0) if args.formula is None else None
    _refuse_clashes(args, paths)
    formula = read_input(args)
    options = solver_options(args, formula)
    formula = with_assumptions(formula, options.assume)
    warn_of_idle_options(options)
    marker = _Marker(args, formula, options)
    if len(paths) == 1 and not (args.csv or args.json):
        marked = marker.mark(paths[0])
        rows = [mark_sheet.row_for(marked.answer, marked.mark)]
        marker.show(mark_sheet.report(marked.answer, marked.mark))
        if args.open:
            marker.open(marked)
    else:
        rows = [marker.row(path) for path in paths]
        write_sheets(args, Row._fields, rows)
        sheet_goes_to_stdout = "-" in (args.csv, args.json)
        if not sheet_goes_to_stdout:
            marker.show(mark_sheet.overview(rows))
            for row in rows:
                if row.note:
                    tell(f"note: {row.trace}: {row.note}")
    results = {row.result for row in rows}
    if "unreadable" in results:
        return UNREADABLE
    return 0 if results == {"right"} else WRONG


def _refuse_clashes(args: Namespace, paths: list[str]) -> None:
    """Raise UsageError if the arguments do not fit together. `paths` are the answers."""
    if not paths:
        order = ", before --csv or --json" if args.csv or args.json else ""
        raise UsageError(f"give a formula and then the answers{order} (see sattui check --help)")
    if args.paths.count("-") > 1:
        raise UsageError("standard input can be read only once")
    if args.open and (len(paths) > 1 or args.csv or args.json):
        raise UsageError("--open shows one trace, and writes no mark sheet")
    if args.kind != "trace" and (args.open or args.strict or args.rules == "abstract"):
        raise UsageError(
            f"--open, --strict and --rules are for traces, and not for --as {args.kind}"
        )
    if args.strict and args.rules == "abstract":
        raise UsageError("--strict asks for the solver's own steps, so it needs --rules solver")
    refuse_sheet_clashes(args, args.paths, Row._fields)


class _Marker:
    """A marker checks answers against one formula, and shows the results."""

    def __init__(self, args: Namespace, formula: Formula, options: Options) -> None:
        self._args = args
        self._formula = formula
        self._options = options
        self._rules = Rules(options, args.strict, abstract=args.rules == "abstract")
        self._notations = {
            style: Notation(
                formula,
                options.first_clause_number,
                names=not args.numbers,
                ascii=style == "textbook" and (args.ascii or sys.stdout.encoding == "ascii"),
                style=style,
            )
            for style in NOTATIONS
        }
        self._marker = marker_for(args.kind, Exercise(formula, self._rules, self._notation))

    def _notation(self, answer_is_dimacs: bool) -> Notation:
        return self._notations[
            self._args.notation or ("dimacs" if answer_is_dimacs else "textbook")
        ]

    def mark(self, path: str) -> Marked:
        marked = self._marker(read_text(path, self._args.max_size), source_name(path))
        if self._args.verbose:
            self._show_reading(marked.answer.source, marked.reading)
        return marked

    def _show_reading(self, source: str, lines: Iterable[tuple[int, str]]) -> None:
        text = [f"{printable(source)} is read as:", *(f"  line {n}: {words}" for n, words in lines)]
        if "-" in (self._args.csv, self._args.json):
            for line in text:
                tell(line)
        else:
            self.show(text)

    def row(self, path: str) -> Row:
        """Mark one answer for the sheet. An unreadable answer gets a row too."""
        try:
            answer, mark, _ = self.mark(path)
            return mark_sheet.row_for(answer, mark)
        except InputError as error:
            tell(f"error: {error}")
            return mark_sheet.row_for_unreadable(error)

    def show(self, lines: Iterable[str]) -> None:
        for line in lines:
            if self._args.ascii:
                print(line.encode("ascii", "backslashreplace").decode())
            else:
                print(line)

    def open(self, marked: Marked) -> None:
        """Open the student's run in the stepper, as far as the solver can follow it."""
        # These imports are late so that plain marking does not wait for the stepper's code.
        from sattui.cli.stepper import open_stepper
        from sattui.timeline.timeline import Timeline

        formula, found = self._formula, marked.mark
        assert isinstance(found, TraceMark)
        replay = furthest_replay(formula, self._options, found.events)
        timeline = Timeline(formula, self._options, replay.choices)
        timeline.seek(replay.position)
        message = mark_sheet.caption(marked.answer, found)
        if replay.agreed < len(found.events):
            line = marked.answer.place(*found.made_at[replay.agreed]).line
            cause = (
                "cannot take this step" if self._rules.abstract else "keeps other learned clauses"
            )
            message = f"Shown up to line {line}, where the solver {cause}. {message}"
        open_stepper(self._args, timeline, message=message)
