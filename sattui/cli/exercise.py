"""Find formulas that are small enough for paper and whose run has the features that you ask for.

The features are those of the solver's own run under the solver options, which is the answer key.
"""

import re
import shlex
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from dataclasses import replace
from itertools import islice
from pathlib import Path

from sattui.classroom.practice.exercise_requirements import (
    MOST_CLAUSES,
    MOST_VARIABLES,
    ExerciseRequirements,
)
from sattui.classroom.practice.exercises import answer_key, exercises
from sattui.cli.common.solver_flags import add_solver_flags, solver_options, warn_of_idle_options
from sattui.explain.notation import ALGORITHM_NAMES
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
    add = parser.add_argument_group("what to write").add_argument
    add("--count", type=whole_number, metavar="N", help="so many, with their keys, in a folder")
    add("--output", metavar="PATH",
        help="the file, with a key beside it; with --count a folder (exercises)")  # fmt: skip
    add("--force", action="store_true", help="write over files that hold something else")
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
    requirements = _requirements(args)
    # No formula exists yet, so --decide is read against a stand-in with the same variables.
    variables = range(1, min(requirements.variables, MOST_VARIABLES) + 1)
    options = solver_options(args, Formula([tuple(variables)]))
    warn_of_idle_options(options, command_uses_seed=True)
    found = exercises(requirements, options, options.seed)
    formulas = (_with_task(formula, options) for formula in found)
    if args.count is None and args.output in (None, "-"):
        print("".join(dimacs_lines(next(formulas))), end="")
        return 0

    paths = _paths(args)
    files = {}
    for path, formula in zip(paths, islice(formulas, len(paths)), strict=True):
        files[path] = "".join(dimacs_lines(formula))
        files[path.with_name(f"{path.stem}.key.txt")] = _key_text(path, formula, options)
    _write(files, args.force)
    if len(paths) == 1:
        written = " and ".join(map(str, files))
    else:
        written = f"{plural(len(paths), 'exercise')} with keys in {paths[0].parent}"
    print(printable(f"Wrote {written}"))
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


def _rules(options: Options) -> str:
    """Return the flags to check a trace with. They include the seed only if the run uses it."""
    if options.heuristic_class.uses_seed or options.random_frequency:
        return str(options)
    return str(options.replace(seed=None))


def _with_task(formula: Formula, options: Options) -> Formula:
    """Return the formula with a comment that tells the student what to do."""
    task = f"Exercise: run {ALGORITHM_NAMES[options.algorithm]} on these clauses, numbered from "
    task += f"{options.first_clause_number}, and write down each trail."
    rules = _rules(options)
    return replace(formula, comment=f"{task}\nOptions: {rules}" if rules else task)


def _key_text(path: Path, formula: Formula, options: Options) -> str:
    """Return the answer key, under a heading that says how to mark another answer."""
    command = f"sattui check {shlex.quote(path.name)} TRACE {_rules(options)}".strip()
    heading = printable(f"# One right answer. To mark another: {command}")
    return "\n".join([heading, *answer_key(formula, options), ""])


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
