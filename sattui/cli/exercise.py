"""Find formulas that are small enough for paper and whose run has the features that you ask for.

The features are those of the solver's own run under the solver options, which is the answer key.
With --count or --output, it also prints the commands for a question sheet and for its solutions.
"""

import re
import shlex
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from itertools import islice
from pathlib import Path

from sattui.classroom.experiments.inputs import formula_files
from sattui.classroom.practice.exercise_requirements import (
    MOST_CLAUSES,
    MOST_VARIABLES,
    ExerciseRequirements,
)
from sattui.classroom.practice.exercises import answer_key, exercises
from sattui.cli.common.console import tell, warn
from sattui.cli.common.exercise_task import rule_flags, with_task
from sattui.cli.common.notation_flag import add_notation_flag
from sattui.cli.common.pdf_advice import is_pdf
from sattui.cli.common.solver_flags import (
    add_solver_flags,
    refuse_own_heuristic,
    solver_options,
    warn_of_idle_options,
)
from sattui.formula.cnf import Formula
from sattui.formula.write_dimacs import dimacs_lines
from sattui.solver.options import Options
from sattui.support.atomic_write import whole_file
from sattui.support.errors import InputError, UsageError
from sattui.support.strings import plural, printable

EXAMPLE = "sattui generate exercise --conflicts 2 --jump 1 --uip --count 30 --output week3"
MOST_EXERCISES = 1000

# These defaults apply when --variables or --conflicts is not given. Without propagation a formula
# takes many more conflicts, so the formulas are smaller and more conflicts are allowed.
USUAL_CONFLICTS = (2, 4)
USUAL_CONFLICTS_WITHOUT_PROPAGATION = (3, 8)
USUAL_VARIABLES_WITHOUT_PROPAGATION = 5


def configure(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("features").add_argument
    add("--variables", type=whole_number, metavar="N", help="(default: 7, or what suits the rest)")
    add("--clauses", type=whole_number, metavar="N", help="at most (default 2.5 for each variable)")
    add(
        "--conflicts",
        type=number_range,
        metavar="N",
        help="a number, or a range such as 2-4 (the default)",
    )
    add("--verdict", type=str.lower, choices=("sat", "unsat"), help="(default: either)")
    add("--jump", type=whole_number, default=0, metavar="N",
        help="a jump that passes over at least N levels; from 3 to 0 passes over 2")  # fmt: skip
    add("--uip", action="store_true", help="a conflict whose first UIP is not the decision")
    group = parser.add_argument_group("what to write")
    add = group.add_argument
    add("--count", type=whole_number, metavar="N", help="so many, with their keys, in a folder")
    add("--output", metavar="PATH",
        help="the file, with a key beside it; with --count a folder (exercises)")  # fmt: skip
    add("--force", action="store_true", help="write over files that hold something else")
    add_notation_flag(group, default="dimacs for the keys")
    add_solver_flags(parser)


def whole_number(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,9}", text):
        raise ArgumentTypeError(f"'{text}' is not a whole number from 0 up")
    return int(text)


def number_range(text: str) -> tuple[int, int]:
    """Read `3` or `2-4`, and return the lowest and the highest number."""
    match = re.fullmatch(r"([0-9]{1,9})(?:(?:-|–|\.\.)([0-9]{1,9}))?", text)
    if not match:
        raise ArgumentTypeError(f"'{text}' is not a number, nor a range such as 2-4")
    lowest, highest = match.groups()
    return int(lowest), int(highest or lowest)


def run(args: Namespace) -> int:
    refuse_own_heuristic(args)
    if args.assume:
        raise UsageError("--assume needs a formula of your own, and an exercise is a new one")
    requirements = _requirements(args)
    # No formula exists yet, so --decide is read against a stand-in with the same variables.
    variables = range(1, min(requirements.variables, MOST_VARIABLES) + 1)
    options = solver_options(args, Formula([tuple(variables)]))
    warn_of_idle_options(options, command_uses_seed=True)
    found = exercises(requirements, options, options.seed)
    formulas = (with_task(formula, options) for formula in found)
    if args.count is None and args.output in (None, "-"):
        print("".join(dimacs_lines(next(formulas))), end="")
        if sys.stdout.isatty():
            tell("To get the answer key and a question sheet too, add --output FILE or --count N.")
        return 0

    paths = _paths(args)
    files = {}
    for path, formula in zip(paths, islice(formulas, len(paths)), strict=True):
        files[path] = "".join(dimacs_lines(formula))
        key = _key_text(path, formula, options, args.notation or "dimacs")
        files[path.with_name(f"{path.stem}.key.txt")] = key
    _write(files, args.force)
    if len(paths) == 1:
        written = " and ".join(map(str, files))
    else:
        written = f"{plural(len(paths), 'exercise')} with keys in {paths[0].parent}"
    print(printable(f"Wrote {written}"))
    if is_pdf(args.output):
        warn(f"{args.output} is no PDF. The commands below make one.")
    _tell_how_to_print(paths, options, args.notation or "textbook")
    return 0


def _requirements(args: Namespace) -> ExerciseRequirements:
    """Return what the flags ask of an exercise, with defaults that leave room for it."""
    if solver_options(args).propagates:
        usual_variables = ExerciseRequirements.variables
        usual_conflicts = USUAL_CONFLICTS
    else:
        usual_variables = USUAL_VARIABLES_WITHOUT_PROPAGATION
        usual_conflicts = USUAL_CONFLICTS_WITHOUT_PROPAGATION
    fewest, most = args.conflicts or usual_conflicts
    variables = args.variables
    if variables is None:
        # A long jump and a high number of conflicts both need more variables.
        needed = max(args.jump, fewest // 2) + 4
        variables = min(MOST_VARIABLES, max(usual_variables, needed))
    clauses = args.clauses
    if clauses is None:
        # The default is 2.5 clauses for each variable, and at least 3 for each conflict.
        clauses = min(MOST_CLAUSES, max(variables * 5 // 2, 3 * fewest))
    verdict = args.verdict.upper() if args.verdict else None
    return ExerciseRequirements(variables, fewest, most, clauses, verdict, args.jump, args.uip)


def _paths(args: Namespace) -> list[Path]:
    """Return the path of each exercise that is to be written."""
    if args.count is None and not Path(args.output).is_dir():
        if Path(args.output).exists() and not Path(args.output).is_file():
            raise UsageError(f"{args.output} is no ordinary file, so no key can go beside it")
        return [Path(args.output)]
    count = 1 if args.count is None else args.count
    if not 1 <= count <= MOST_EXERCISES:
        raise UsageError(f"--count is from 1 to {MOST_EXERCISES}")
    if args.output == "-":
        raise UsageError("--count writes files: name a folder with --output")
    folder = Path(args.output or "exercises")
    digits = max(2, len(str(count)))
    return [folder / f"exercise-{number:0{digits}}.cnf" for number in range(1, count + 1)]


def _key_text(path: Path, formula: Formula, options: Options, style: str) -> str:
    """Return the answer key, under a heading that says how to mark another answer."""
    command = f"sattui check {shlex.quote(path.name)} TRACE {rule_flags(options)}".strip()
    heading = printable(f"# One right answer. To mark another: {command}")
    return "\n".join([heading, *answer_key(formula, options, style), ""])


def _tell_how_to_print(paths: list[Path], options: Options, style: str) -> None:
    """Give the commands for the sheet and its solutions. Standard output is left for programs."""
    folder = paths[0].parent
    files = [_word(path) for path in paths]
    if len(paths) > 1 and list(map(Path, formula_files(str(folder)))) == paths:
        files = [_word(folder)]  # The folder has no other formula, so it can stand for them.
    export = " ".join(["sattui export", *files, "--notation", style, rule_flags(options)]).strip()
    sheet, solutions = (_word(folder / name) for name in ("sheet.tex", "solutions.tex"))
    pdflatex = "pdflatex" if folder == Path() else f"pdflatex -output-directory {_word(folder)}"
    sys.stdout.flush()
    tell("To make the question sheet, and then its PDF:")
    tell(f"  {export} --questions --output {sheet}")
    tell(f"  {pdflatex} {sheet}")
    tell("To make the solutions, and then their PDF:")
    tell(f"  {export} --output {solutions}")
    tell(f"  {pdflatex} {solutions}")


def _word(path: Path) -> str:
    """Write a path as one word of a command. It must not look like a flag."""
    return shlex.quote(f"./{path}" if str(path).startswith("-") else str(path))


def _write(files: dict[Path, str], force: bool) -> None:
    """Write all of the files. If one of them must not be replaced, write none."""
    for path, text in files.items():
        if path.exists() and not path.is_file():
            raise UsageError(f"{path} is there already, and is no ordinary file")
        if path.exists() and not force and path.read_bytes() != text.encode():
            raise UsageError(f"{path} holds something else: choose another --output, or --force")
    folder = next(iter(files)).parent
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(str(folder), f"cannot be made a folder: {error.strerror}") from error
    for path, text in files.items():
        with whole_file(path) as stream:
            stream.write(text)
