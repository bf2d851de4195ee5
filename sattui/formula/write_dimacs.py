"""Writing any formula as clean DIMACS, which reads back with the same clauses and names."""

from collections.abc import Iterator

from sattui.formula.cnf import Formula
from sattui.formula.formats.dimacs_names import could_name
from sattui.formula.logic.subformula import subformula
from sattui.formula.text.decode import normalise
from sattui.support.strings import printable


def dimacs_lines(formula: Formula, headings: bool = False) -> Iterator[str]:
    """Yield the lines of the file. Each has its line end, ready for `stream.writelines`.

    Headings are written only on request, as some programs refuse comments between clauses.
    """
    if formula.comment:
        yield from map(comment_line, normalise(formula.comment).split("\n"))
    if theory := formula.theory:
        atom = theory.sample_atom.replace(" ", "")
        yield (
            f"c The theory of {theory.name} is left out:"
            f" each atom {atom} is a plain variable here.\n"
        )
    for variable, name in sorted(formula.names.items()):
        yield f"c varname {variable} {name}\n"
    largest = max([formula.declared, *formula.variables[-1:], *formula.names])
    yield f"p cnf {largest} {len(formula.clauses)}\n"

    helper_at = {helper.clauses.start: variable for variable, helper in formula.helpers.items()}
    for number, clause in enumerate(formula.clauses):
        if headings and number in formula.headings:
            yield comment_line(formula.headings[number])
        if number in helper_at:
            yield _definition_line(formula, helper_at[number])
        yield " ".join(map(str, (*clause, "0\n")))


def comment_line(line: str, keeps_indent: bool = False) -> str:
    """Return `line` as a comment that no reader takes for anything else."""
    text = printable(line.replace("\t", " ")).strip()
    indent = " " * (len(line) - len(line.lstrip(" "))) if keeps_indent else ""
    if could_name(text):
        # Without the brackets, the reader would take this comment for a variable's name.
        return f"c {indent}({text})\n"
    return f"c {indent}{text}".rstrip() + "\n"


def _definition_line(formula: Formula, helper: int) -> str:
    def name(lit: int) -> str:
        sign = "-" if lit < 0 else ""
        return sign + formula.names.get(abs(lit), str(abs(lit)))

    meaning = subformula(formula, helper, name, depth=1, ascii_only=True)
    return f"c helper {name(helper)} stands for {meaning}\n"
