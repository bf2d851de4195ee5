"""Write any input as clean DIMACS, with its variables' names in comments."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable

from sattui.cli.common.console import warn
from sattui.cli.common.inputs import add_input, read_input
from sattui.formula.cnf import Formula
from sattui.formula.write_dimacs import dimacs_lines
from sattui.support.atomic_write import whole_file
from sattui.support.errors import locate

EXAMPLE = "sattui convert --formula '(p <-> q) & !p' --output pq.cnf"


def configure(parser: ArgumentParser) -> None:
    add_input(parser)
    parser.add_argument("--output", metavar="FILE", help="write here, not to standard output")


def run(args: Namespace) -> int:
    formula = read_input(args)
    if formula.equalities:
        message = "the clauses leave the theory of equality out, so they may have more models"
        warn(locate(formula.source, None, message))
    write_dimacs(formula, args.output, inputs=[args.file] if args.file else [])
    return 0


def write_dimacs(formula: Formula, path: str | None, inputs: Iterable[str] = ()) -> None:
    with whole_file(path, inputs) as stream:
        stream.writelines(dimacs_lines(formula))
