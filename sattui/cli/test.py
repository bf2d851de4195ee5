"""Find the bug in your own SAT solver.

sattui runs your command on many formulas, checks each verdict and each model,
and shrinks a failing formula to a few clauses. {} stands for the formula's file.

  your solver reads DIMACS      and answers in this way, or in a similar one
    p cnf 3 2                     s SATISFIABLE
    1 2 0                         v 1 -2 3 0
    -2 3 0

The exit status is 0 if all is right, and 3 if not.
"""

import re
import signal
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from itertools import count as numbers_from
from pathlib import Path

from sattui.classroom.external.answer import Hints
from sattui.classroom.external.case import Case
from sattui.classroom.external.command import Command
from sattui.classroom.solver_tests.first_contact import first_contact
from sattui.classroom.solver_tests.given_files import GivenFile, given_files
from sattui.classroom.solver_tests.mark_sheet import SheetRow, sheet_rows
from sattui.classroom.solver_tests.report import report_lines
from sattui.classroom.solver_tests.series import GROUPS, UNUSUAL, series
from sattui.classroom.solver_tests.tester import Finding, Row, Tester
from sattui.cli.common.console import ascii_only, warn
from sattui.cli.common.inputs import add_reading_options
from sattui.cli.common.mark_sheets import add_sheet_flags, refuse_sheet_clashes, write_sheets
from sattui.cli.common.parser import INTERRUPTED, count, seconds
from sattui.cli.common.progress_bar import ProgressBar
from sattui.cli.common.signals import ENDING_SIGNALS
from sattui.cli.common.verdict_flags import add_verdict_flags
from sattui.support.atomic_write import whole_file
from sattui.support.errors import InputError, UsageError
from sattui.support.strings import plural

EXAMPLE = "sattui test 'python3 solver.py {}' hard.cnf --output bugs"
FOUND = 3  # This is the exit status when the solver has failed on a formula.
USUAL_COUNT = 300
SHELL_SIGNS = ("|", ">", ">>", "2>", "2>&1", "<", "&&", "||", ";")


def configure(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("command", metavar="COMMAND", help="how to start your solver, in quotes")
    add("files", nargs="*", default=[], metavar="FILE", help="more formulas or folders to try")
    add("--count", type=_count_or_zero, default=USUAL_COUNT, metavar="N",
        help=f"formulas to make (default {USUAL_COUNT}); 0 tries only your files")  # fmt: skip
    add("--seed", type=int, default=0, metavar="N", help="makes other formulas (default 0)")
    add("--timeout", type=seconds, default=5, metavar="SECONDS", help="of each run (default 5)")
    add("--shrink-time", type=seconds, default=30, metavar="SECONDS",
        help="for shrinking each finding (default 30)")  # fmt: skip
    add("--max-variables", type=count, metavar="N", help="leave out made formulas that have more")
    add("--no-unusual", action="store_true",
        help="make no empty clause, tautology, repeated literal or unused variable")  # fmt: skip
    add("--output", metavar="FOLDER", help="save each shrunk formula here")
    add_sheet_flags(parser)
    add("--ascii", action="store_true", help="write nothing but ASCII")
    add_reading_options(parser)
    group = parser.add_argument_group("if sattui cannot talk to your solver by itself")
    add_verdict_flags(group)
    add = group.add_argument
    add("--model-after", default="", metavar="TEXT", help="the words that come before its model")
    add("--no-model", action="store_true", help="check only the verdicts")
    add("--answer-file", default="", metavar="NAME", help="read the answer only from this file")
    add("--type", default="", metavar="TEXT", help=r"answers to its menu, as in '1\n{}\n'")


def _count_or_zero(text: str) -> int:
    return 0 if text == "0" else count(text)


def run(args: Namespace) -> int:
    command = _command(args)
    files = list(given_files(args.files, args.input_format, args.max_size))
    _refuse_clashes(args, [*command.words, *(file.name for file in files)])
    for file in files:
        for warning in file.warnings:
            warn(warning)
    hints = Hints(args.sat, args.unsat, args.model_after, args.answer_file, args.no_model)
    with _ending_in_order(), closing(_Progress(args.count + len(files), args)) as progress:
        progress.testing(0, "starting your solver")
        judge, first_trials = first_contact(command, hints, args.timeout)
        tester = Tester(judge, progress)
        was_interrupted = False
        try:
            if any(trial.answer.verdict for trial in first_trials):
                _test(tester, files, args)
            else:
                # More formulas would only repeat the same message.
                tester.add(Row(GROUPS[0].name, "formula 1", first_trials[0]))
                tester.gave_up = True
        except KeyboardInterrupt:
            was_interrupted = True
    saved = _save(tester.findings, Path(args.output)) if args.output else {}
    if "-" not in (args.csv, args.json):
        for line in report_lines(tester, saved):
            print(line.encode("ascii", "backslashreplace").decode() if args.ascii else line)
    write_sheets(args, SheetRow._fields, list(sheet_rows(args.command, tester)))
    if was_interrupted:
        warn(f"interrupted after {plural(len(tester.rows), 'formula')}")
        return INTERRUPTED
    return FOUND if tester.findings else 0


def _command(args: Namespace) -> Command:
    command = Command.parse(args.command)
    for word in command.words:
        if word in SHELL_SIGNS:
            warn(f"no shell runs the command, so your solver gets '{word}' as a plain argument")
    if args.type and command.formula_on_stdin:
        raise UsageError("--type and '< {}' cannot both give the standard input")
    typed = args.type.replace("\\n", "\n")
    return replace(command, typed=typed.removesuffix("\n") + "\n" if typed else "")


def _refuse_clashes(args: Namespace, inputs: Sequence[str]) -> None:
    """Refuse now what would otherwise fail, or do harm, after the whole test."""
    if not (args.count or args.files):
        raise UsageError("with --count 0, give the files to try")
    if not args.timeout:
        raise UsageError("--timeout must be more than 0")
    refuse_sheet_clashes(args, inputs, SheetRow._fields)
    for sheet in filter(None, (args.csv, args.json)):
        if not Path(sheet).parent.is_dir():
            raise InputError(sheet, "cannot be written: its folder does not exist")
    if args.output and Path(args.output).is_file():
        raise UsageError(f"--output needs a folder, and {args.output} is a file")


def _test(tester: Tester, files: Sequence[GivenFile], args: Namespace) -> None:
    tester.run_series(
        (group, case)
        for group, case in series(args.count, args.seed)
        if not (args.no_unusual and group == UNUSUAL)
        and not (args.max_variables and case.variables > args.max_variables)
    )
    tester.run_files(files)
    tester.shrink_all(args.shrink_time)


class _Progress:
    """This class shows on a progress bar what a Tester tells it."""

    def __init__(self, total: int, args: Namespace) -> None:
        self._total = total
        self._bar = ProgressBar(ascii_only(args))

    def testing(self, done: int, group: str) -> None:
        self._bar.draw(done / self._total, f"{done:,} of {self._total:,}: {group}")

    def shrinking(self, number: int, total: int, clauses: int) -> None:
        words = f"shrinking finding {number} of {total}: {plural(clauses, 'clause')}"
        self._bar.draw((number - 1) / total, words)

    def close(self) -> None:
        self._bar.close()


@contextmanager
def _ending_in_order() -> Iterator[None]:
    """Treat `kill` and a closed terminal like Ctrl+C, so that the student's solver is ended too."""
    before = {
        number: signal.signal(number, signal.default_int_handler) for number in ENDING_SIGNALS
    }
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _save(findings: Sequence[Finding], folder: Path) -> dict[Case, str]:
    """Write each finding's formula, and return the paths. No other formula is overwritten."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(str(folder), f"cannot be written: {error.strerror}") from error
    saved = {}
    for finding in findings:
        text = "".join(finding.trial.case.dimacs())
        stem = re.sub(r"\W+", "-", finding.title.lower())
        for number in numbers_from(1):
            path = folder / (f"{stem}.cnf" if number == 1 else f"{stem}-{number}.cnf")
            if not path.exists() or path.read_bytes() == text.encode():
                break
        with whole_file(path) as stream:
            stream.write(text)
        saved[finding.trial.case] = str(path)
    return saved
