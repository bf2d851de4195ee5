"""Write any input as clean DIMACS, with its variables' names in comments.

The input may be clauses, or a logic formula such as

    (a & b) | (c -> !d)

With --steps, comments before the clauses show each rule as it is applied.
"""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from dataclasses import replace

from sattui.cli.common.console import warn
from sattui.cli.common.inputs import add_input, input_paths, read_input
from sattui.cli.common.notation_flag import add_notation_flag, printed_notation
from sattui.cli.common.progress import TerminalLine
from sattui.explain.conversion.methods import (
    METHODS,
    conversion_steps,
    converted,
    was_read_as_clauses,
)
from sattui.explain.preprocessing.report import Report, size_of
from sattui.explain.shown_step import ShownStep, as_text
from sattui.formula.cnf import Formula
from sattui.formula.conversion.distribute import MOST_CLAUSES
from sattui.formula.write_dimacs import comment_line, dimacs_lines
from sattui.solver.options import Options
from sattui.solver.preprocessing.simplifier import Simplifier
from sattui.support.atomic_write import whole_file
from sattui.support.errors import locate
from sattui.support.garbage_collection import collector_paused

EXAMPLE = "sattui convert --formula '(p <-> q) & !p' --steps"


def configure(parser: ArgumentParser) -> None:
    add_input(parser)
    add = parser.add_argument
    add("--method", choices=METHODS, type=str.lower, default="tseitin",
        help="the way to CNF; only distribute adds no variables (default: tseitin)")  # fmt: skip
    add("--max-clauses", type=clause_count, default=MOST_CLAUSES, metavar="N",
        help=f"the most clauses that distribute may add (default: {MOST_CLAUSES})")  # fmt: skip
    add("--simplify", action="store_true", help="write a smaller CNF with the same verdict")
    add("--steps", action="store_true", help="show each rule as it is applied")
    add_notation_flag(parser, default="textbook")
    add("--first-clause-number", type=int, choices=(0, 1), default=0, metavar="N",
        help="the number, 0 or 1, that --steps gives the first clause")  # fmt: skip
    add("--output", metavar="FILE", help="write here, not to standard output")
    parser.set_defaults(notation="textbook", numbers=False)


def clause_count(text: str) -> int:
    """Read a limit. argparse puts this function's name in its error message."""
    if int(text) < 0:
        raise ValueError(text)
    return int(text)


def run(args: Namespace) -> int:
    formula = read_input(args)
    if formula.theory:
        theory = formula.theory.name
        message = f"the clauses leave the theory of {theory} out, so they may have more models"
        warn(locate(formula.source, None, message))
    options = Options(first_clause_number=args.first_clause_number)
    with whole_file(args.output, input_paths(args)) as stream, collector_paused():
        notation = printed_notation(args, formula, options)
        has_steps_to_cnf = not (args.simplify and was_read_as_clauses(formula))
        formula = converted(formula, args.method, args.max_clauses)
        if args.steps and has_steps_to_cnf:
            steps = conversion_steps(notation, args.method, formula)
            stream.writelines(_as_comments(step.shown for step in steps))
        if args.simplify:
            simplifier = _simplify(formula)
            if args.steps:
                notation = printed_notation(args, formula, options)
                stream.writelines(_as_comments(Report(simplifier, notation)))
            formula = _simplified(simplifier)
        stream.writelines(dimacs_lines(formula))
    return 0


def _simplify(formula: Formula) -> Simplifier:
    """Run a simplifier to its end, and show on a terminal how far it has come."""
    simplifier = Simplifier(formula)
    line = TerminalLine()
    try:
        for _ in simplifier.run():
            if line.is_due():
                steps, left = len(simplifier.steps), len(simplifier.clauses.lits)
                line.show(f"Simplifying: {steps:,} steps, {left:,} clauses left")
    finally:
        line.erase()
    return simplifier


def _simplified(simplifier: Simplifier) -> Formula:
    """Return the result, with the header's count of variables as it was, and with a warning."""
    formula = simplifier.formula
    comment = (
        f"Simplified from {size_of(formula)}. This has a model exactly if the original has one."
        "\nThe variables keep their numbers. A model may give the removed ones wrong values."
    )
    declared = max([formula.declared, *formula.variables[-1:]])
    return replace(simplifier.result(), declared=declared, comment=comment)


def _as_comments(steps: Iterable[ShownStep]) -> Iterator[str]:
    """Write the steps as comments, so that the whole output is still DIMACS."""
    for text in as_text(steps):
        yield comment_line(text, keeps_indent=True)
    yield comment_line("")
