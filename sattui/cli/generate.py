"""Make a formula of a well-known family, as DIMACS with names and a comment on the encoding."""

from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable
from inspect import signature

from sattui.cli import exercise
from sattui.formula.cnf import Formula
from sattui.formula.generators import families
from sattui.formula.generators.sudoku import SIZES, sudoku
from sattui.formula.write_dimacs import dimacs_lines
from sattui.support.atomic_write import whole_file

EXAMPLE = "sattui generate queens 6 --headings | sattui -"
# The --help of each family shows an example with these arguments.
SAMPLES = {
    "queens": "6",
    "pigeonhole": "4 3",
    "random": "20 85 --seed 7",
    "colouring": "8 14",
    "tseitin": "6",
    "equivalence-chain": "5",
    "sudoku": "--seed 3",
}


def configure(parser: ArgumentParser) -> None:
    subcommands = parser.add_subparsers(metavar="FAMILY", required=True)

    def family(name: str, make: Callable[..., Formula], about: str) -> ArgumentParser:
        """Add the subcommand of one family, and return its parser.

        Each argument of that parser is passed to the parameter of `make` with the same name.
        """
        sub = subcommands.add_parser(
            name,
            help=about,
            description=about,
            epilog=f"example:\n  sattui generate {name} {SAMPLES[name]} | sattui -",
            formatter_class=RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        sub.add_argument("--seed", type=int, default=0, help="for any random choices (default 0)")
        sub.add_argument("--output", metavar="FILE", help="write here, not to standard output")
        sub.add_argument(
            "--headings", action="store_true", help="a comment before each group of clauses"
        )
        sub.set_defaults(make=make)
        return sub

    sub = family("queens", families.queens, "N queens, none attacking another")
    sub.add_argument("size", type=int, metavar="N")

    sub = family("pigeonhole", families.pigeonhole, "pigeons in holes, no two in the same one")
    sub.add_argument("pigeons", type=int, metavar="PIGEONS")
    sub.add_argument("holes", type=int, metavar="HOLES")

    sub = family("random", families.random_ksat, "random k-SAT")
    sub.add_argument("variables", type=int, metavar="VARS")
    sub.add_argument("clauses", type=int, metavar="CLAUSES")
    sub.add_argument("-k", type=int, default=3, help="literals in a clause (default 3)")

    sub = family("colouring", families.colouring, "colour a random graph")
    sub.add_argument("vertices", type=int, metavar="VERTICES")
    sub.add_argument("edges", type=int, metavar="EDGES")
    sub.add_argument("--colours", type=int, default=3, metavar="N", help="(default 3)")

    sub = family("tseitin", families.tseitin_parity, "parity on a random graph; unsatisfiable")
    sub.add_argument("vertices", type=int, metavar="VERTICES")
    sub.add_argument("--degree", type=int, default=4, help="most edges at a vertex (default 4)")
    sub.add_argument("--satisfiable", action="store_true", help="two odd vertices, not one")

    about = "a chain of <-> and its negation in another order; unsatisfiable"
    sub = family("equivalence-chain", families.equivalence_chain, about)
    sub.add_argument("length", type=int, metavar="N")
    sub.add_argument("--satisfiable", action="store_true", help="do not negate the second chain")

    sub = family("sudoku", sudoku, "a random sudoku with one solution, or your own")
    sub.add_argument("size", type=int, nargs="?", choices=SIZES, default=9, help="(default 9)")
    clues = sub.add_mutually_exclusive_group()
    clues.add_argument("--givens", type=int, metavar="N", help="leave N digits, or as few as do")
    clues.add_argument("--puzzle", metavar="CELLS", help="16 or 81 digits, with . for a blank")

    sub = subcommands.add_parser(
        "exercise",
        help="a formula for paper, with the features that you ask for",
        description=exercise.__doc__,
        epilog=f"example:\n  {exercise.EXAMPLE}",
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    exercise.configure(sub)
    sub.set_defaults(run=exercise.run)


def run(args: Namespace) -> int:
    parameters = signature(args.make).parameters
    formula = args.make(**{name: getattr(args, name) for name in parameters})
    with whole_file(args.output) as stream:
        stream.writelines(dimacs_lines(formula, args.headings))
    return 0
