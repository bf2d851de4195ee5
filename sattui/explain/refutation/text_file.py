"""The file of `solve --refutation`. Each line is one resolution, as in `14: -3 7  from 12 8`."""

from collections.abc import Iterator

from sattui.explain.markup import plain
from sattui.explain.notation import Notation
from sattui.solver.refutation.proof import Refutation

EMPTY_CLAUSE = "□"


def refutation_lines(refutation: Refutation, notation: Notation) -> Iterator[str]:
    """Yield the lines of the file. The formula's own clauses are named only by their numbers."""
    first = notation.first_clause_number
    # A proof has millions of literals, so each one is spelled only once.
    variables = refutation.formula.variables
    word_of = {lit: plain(notation.lit(lit)) for v in variables for lit in (v, -v)}
    separator = plain(notation.joined_by_or(["", ""]))

    def numbered(line: int, lits: tuple[int, ...]) -> str:
        return f"{line + first}: {separator.join([word_of[lit] for lit in lits]) or EMPTY_CLAUSE}"

    for line in filter(refutation.formula.is_assumption, refutation.core):
        yield f"{numbered(line, refutation.lits(line))}  assumption\n"
    for line in refutation.axiom_lines:
        yield f"{numbered(line, refutation.lits(line))}  axiom of the {notation.theory_name()}\n"
    for step in refutation.steps():
        yield f"{numbered(step.line, step.lits)}  from {step.first + first} {step.second + first}\n"
    if not refutation.step_lines:
        yield f"{numbered(refutation.last_line, ())}  premise\n"
