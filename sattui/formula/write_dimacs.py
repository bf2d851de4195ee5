"""Any formula as clean DIMACS, which reads back with the same clauses and names."""

from collections.abc import Iterator

from sattui.formula.cnf import Formula
from sattui.formula.formats.dimacs_names import could_name
from sattui.formula.logic.subformula import subformula
from sattui.formula.text.decode import normalise
from sattui.support.strings import printable


def dimacs_lines(formula: Formula) -> Iterator[str]:
    """The lines of the file, each with its line end: `stream.writelines(dimacs_lines(f))`."""
    for line in normalise(formula.comment).split("\n") if formula.comment else ():
        text = printable(line.replace("\t", " ")).strip()
        yield f"c ({text})\n" if could_name(text) else f"c {text}".rstrip() + "\n"
    if formula.equalities:
        yield "c The theory of equality is left out: each atom a=b is a plain variable here.\n"
    for variable, name in sorted(formula.names.items()):
        yield f"c varname {variable} {name}\n"
    largest = max([formula.declared, *formula.variables[-1:], *formula.names])
    yield f"p cnf {largest} {len(formula.clauses)}\n"
    defining = {helper.clauses.start: variable for variable, helper in formula.helpers.items()}
    for number, clause in enumerate(formula.clauses):
        if number in defining:
            yield _definition(formula, defining[number])
        yield " ".join(map(str, (*clause, "0\n")))


def _definition(formula: Formula, helper: int) -> str:
    def name(lit: int) -> str:
        return "-" * (lit < 0) + formula.names.get(abs(lit), str(abs(lit)))

    meaning = subformula(formula, helper, name, depth=1, ascii_only=True)
    return f"c helper {name(helper)} stands for {meaning}\n"
