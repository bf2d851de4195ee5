"""Write any input as clean DIMACS, with its variables' names in comments."""

from argparse import ArgumentParser, Namespace

from sattui.cli.common.console import warn
from sattui.cli.common.inputs import add_input, input_paths, read_input
from sattui.formula.write_dimacs import dimacs_lines
from sattui.support.atomic_write import whole_file
from sattui.support.errors import locate

EXAMPLE = "sattui convert --formula '(p <-> q) & !p' --output pq.cnf"


def configure(parser: ArgumentParser) -> None:
    add_input(parser)
    parser.add_argument("--output", metavar="FILE", help="write here, not to standard output")


def run(args: Namespace) -> int:
    formula = read_input(args)
    if formula.theory:
        theory = formula.theory.name
        message = f"the clauses leave the theory of {theory} out, so they may have more models"
        warn(locate(formula.source, None, message))
    with whole_file(args.output, input_paths(args)) as stream:
        stream.writelines(dimacs_lines(formula))
    return 0
