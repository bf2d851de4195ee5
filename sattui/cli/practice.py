"""Predict each step before it is shown. With no FILE, a fresh exercise is made.

Any legal answer is right, and the run follows it. --seed repeats an exercise.
"""

from argparse import ArgumentParser, Namespace
from itertools import count
from random import randrange

from sattui.classroom.practice.exercises import fresh_exercise
from sattui.classroom.practice.round import Practice
from sattui.cli.common.display_flags import add_display_flags
from sattui.cli.common.inputs import add_input, read_input
from sattui.cli.common.solver_flags import add_solver_flags, solver_options, warn_of_idle_options
from sattui.cli.common.terminal import display_for, run_app, take_terminal
from sattui.explain.markup import plain
from sattui.formula.assumptions import with_assumptions
from sattui.support.errors import UsageError

EXAMPLE = "sattui practice cnf/exercise.cnf --algorithm dpll"
RANDOM_SEEDS = 100_000  # Without --seed, the first exercise gets a seed below this number.


def configure(parser: ArgumentParser) -> None:
    add_input(parser)
    add_display_flags(parser)
    add_solver_flags(parser)


def run(args: Namespace) -> int:
    options = solver_options(args)
    display = display_for(args)
    makes_exercises = args.file is None and args.formula is None
    if makes_exercises and args.assume:
        raise UsageError("--assume needs a formula of your own: give a FILE or --formula")
    given_formula = None if makes_exercises else read_input(args)
    first_seed = randrange(RANDOM_SEEDS) if args.seed is None else options.seed
    seeds = count(first_seed)

    def new_round() -> Practice:
        formula = given_formula or fresh_exercise(next(seeds), options)
        round_options = solver_options(args, formula)
        formula = with_assumptions(formula, round_options.assume)
        return Practice(formula, round_options, display.notation(formula, round_options))

    first_round = new_round()
    warn_of_idle_options(options, command_uses_seed=makes_exercises)
    take_terminal()
    # Textual is slow to import. This import is late so that errors in the input come first.
    from sattui.tui.practice import PracticeApp, score_lines

    app = PracticeApp(first_round, new_round, display)
    status = run_app(app)
    for line in score_lines(app.practice):
        print(plain(line.head + line.body))
    return status
