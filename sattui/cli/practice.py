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
from sattui.cli.common.solver_flags import add_solver_flags, solver_options
from sattui.cli.stepper import display_for, show, take_terminal
from sattui.explain.markup import plain

EXAMPLE = "sattui practice cnf/exercise.cnf --algorithm dpll"


def configure(parser: ArgumentParser) -> None:
    add_input(parser)
    add_display_flags(parser)
    add_solver_flags(parser)


def run(args: Namespace) -> int:
    options, display = solver_options(args), display_for(args)
    given = None if args.file is None and args.formula is None else read_input(args)
    seeds = count(randrange(100_000) if args.seed is None else options.seed)

    def new_round() -> Practice:
        formula = given or fresh_exercise(next(seeds), options)
        rules = solver_options(args, formula)
        return Practice(formula, rules, display.notation(formula, rules))

    first = new_round()
    take_terminal()
    from sattui.tui.practice import PracticeApp, score_lines

    app = PracticeApp(first, new_round, display)
    status = show(app)
    for line in score_lines(app.practice):
        print(plain(line.head + line.body))
    return status
