"""This module shows how a typed formula was read, so that a misreading is seen before the run."""

from sattui.explain.markup import Line, faint, left, mark, plain, width
from sattui.explain.notation import Notation
from sattui.formula.logic.subformula import subformula
from sattui.support.strings import plural

MOST_VARIABLES = 12
MOST_LITERALS = 30


def reading(notation: Notation, most_clauses: int) -> list[Line]:
    """Return the formula's size and variables, then its warnings, and then its first clauses."""
    formula = notation.formula
    # The clauses that define the helpers come last. They are not what the user wrote.
    written = min((h.clauses.start for h in formula.helpers.values()), default=len(formula.clauses))
    lines = [_summary(notation, written)]
    for warning in formula.warnings:
        words = notation.text(warning.removeprefix(formula.source).lstrip(",: "))
        lines.append(Line(f"{mark('warning', 'warning:')} {words}"))
    lines += [Line(f"{faint('note:')} {notation.text(note)}") for note in formula.notes]
    shown = range(written if written <= most_clauses else most_clauses - 1)
    label_cells = max((width(notation.number(clause)) for clause in shown), default=0)
    for clause in shown:
        label = faint(left(notation.number(clause), label_cells))
        lines.append(Line(_clause(notation, formula.clauses[clause]), f"  {label}  "))
    if len(shown) < written:
        lines.append(Line(faint(f"and {plural(written - len(shown), 'more clause')}"), "  "))
    return lines


def _summary(notation: Notation, clauses: int) -> Line:
    formula = notation.formula
    variables = [variable for variable in formula.variables if variable not in formula.helpers]
    subject = f"{notation.text(formula.name)} is read" if formula.name else "Read"
    parts = plural(clauses, "part" if formula.helpers else "clause")
    sentence = f"{subject} as {parts} with {plural(len(variables), 'variable')}"
    if not variables:
        return Line(sentence)
    names = ", ".join(map(notation.lit, variables[:MOST_VARIABLES]))
    return Line(f"{sentence}: {names}{', …' if variables[MOST_VARIABLES:] else ''}")


def _clause(notation: Notation, clause: tuple[int, ...]) -> str:
    """Write a clause with a subformula in place of each helper variable."""

    def word(lit: int) -> str:
        if abs(lit) not in notation.formula.helpers:
            return notation.lit(lit)
        text = subformula(
            notation.formula,
            abs(lit),
            lambda inner: plain(notation.lit(inner)),
            ascii_only=notation.ascii,
        )
        if lit > 0 and len(clause) == 1:
            return text
        return f"{notation.not_sign if lit < 0 else ''}({text})"

    if not clause:
        return "the empty clause"
    more = ["…"] if clause[MOST_LITERALS:] else []
    return notation.joined_by_or([*map(word, clause[:MOST_LITERALS]), *more])
