"""Take the solver's steps yourself, and have each one judged.

With no FILE, a fresh exercise is made, and --seed repeats it. Any legal answer is right, and the
run follows it. FILE is a small formula, such as:

    p cnf 3 2
    -1 2 0
    -2 -3 0
"""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from itertools import count
from random import randrange

from sattui.classroom.practice.exercises import fresh_exercise
from sattui.classroom.practice.levels import LEVELS, WATCHED, Level
from sattui.classroom.practice.round import Practice
from sattui.cli.common.display_flags import add_display_flags
from sattui.cli.common.inputs import add_input, read_input
from sattui.cli.common.solver_flags import (
    add_solver_flags,
    refuse_own_heuristic,
    solver_options,
    warn_of_idle_options,
)
from sattui.cli.common.terminal import display_for, run_app, take_terminal
from sattui.explain.markup import plain
from sattui.formula.assumptions import with_assumptions
from sattui.support.errors import UsageError

EXAMPLE = "sattui practice cnf/exercise.cnf --level cdcl"
RANDOM_SEEDS = 100_000  # Without --seed, the first exercise gets a seed below this number.


def configure(parser: ArgumentParser) -> None:
    add_input(parser)
    parser.add_argument(
        "--level", choices=LEVELS, type=str.lower, help="what is asked; unset, you pick from a list"
    )
    add_display_flags(parser)
    add_solver_flags(parser)


def run(args: Namespace) -> int:
    refuse_own_heuristic(args)
    options = solver_options(args)
    display = display_for(args)
    makes_exercises = args.file is None and args.formula is None
    if makes_exercises and args.assume:
        raise UsageError("--assume needs a formula of your own: give a FILE or --formula")
    given_formula = None if makes_exercises else read_input(args)
    first_seed = randrange(RANDOM_SEEDS) if args.seed is None else options.seed
    seeds = count(first_seed)

    def new_round(level: Level, skills: Sequence[str]) -> Practice:
        # The way to propagate is left as it was given, so that it does not change the exercise.
        exercise_options = options.replace(algorithm=level.options(options).algorithm)
        formula = given_formula or fresh_exercise(next(seeds), exercise_options, level is WATCHED)
        round_options = level.options(solver_options(args, formula))
        formula = with_assumptions(formula, round_options.assume)
        return Practice(formula, round_options, display.notation(formula, round_options), skills)

    levels = [level for level in LEVELS.values() if level.fits(options)]
    first = None
    if args.level or len(levels) == 1:
        chosen = LEVELS[args.level] if args.level else levels[0]
        first = chosen, new_round(chosen, chosen.skills)
    elif given_formula:
        new_round(levels[0], levels[0].skills)  # This refuses a formula that is too large.
    warn_of_idle_options(options, command_uses_seed=makes_exercises)
    take_terminal()
    # Textual is slow to import. This import is late so that errors in the input come first.
    from sattui.tui.practice import PracticeApp, score_lines

    app = PracticeApp(levels, new_round, display, first)
    status = run_app(app)
    for line in score_lines(app.practice) if app.practice else ():
        print(plain(line.head + line.body))
    return status
