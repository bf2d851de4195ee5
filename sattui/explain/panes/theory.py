"""The theory pane shows what the trail means in the formula's theory."""

from collections.abc import Sequence

from sattui.explain.markup import BLANK, Line, faint, heading, mark
from sattui.explain.notation import Notation
from sattui.explain.panes.helper_variables import helper_line
from sattui.theories.equality import chain, classes
from sattui.timeline.moment import Moment

__all__ = ["chain_text", "class_lines", "helper_line"]


def chain_text(notation: Notation, clause: Sequence[int], most: int | None = None) -> str:
    """A theory clause in words: `a = b = c, yet a != c`."""
    atoms = notation.formula.equalities
    start, goal = atoms[clause[0]]
    terms = [start]
    for lit in chain(start, goal, [(lit, *atoms[-lit]) for lit in clause[1:]]):
        a, b = atoms[-lit]
        terms.append(b if terms[-1] == a else a)
    if most and len(terms) > most:
        terms[most - 2 : -1] = ["..."]
    return notation.text(f"{' = '.join(terms * (1 + (start == goal)))}, yet {start} != {goal}")


def class_lines(moment: Moment, notation: Notation) -> list[Line]:
    formula, true = moment.formula, [entry.lit for entry in moment.trail]
    if not formula.equalities:
        return [Line(faint("This formula has no equalities, such as a = b."))]
    groups = classes(formula, true)
    class_of = {term: number for number, group in enumerate(groups) for term in group}
    unequal = [-lit for lit in true if -lit in formula.equalities]
    broken = [v for v in unequal if len({class_of[term] for term in formula.equalities[v]}) == 1]
    links = [(lit, *formula.equalities[lit]) for lit in true if lit in formula.equalities]
    lines = []
    for atom in broken[:1]:
        clause = [atom, *(-lit for lit in chain(*formula.equalities[atom], links))]
        lines += [heading("Chain"), Line(mark("conflict", chain_text(notation, clause))), BLANK]
    lines.append(heading("Classes of equal terms"))
    lines += [Line(notation.text("{" + ", ".join(g) + "}")) for g in groups if len(g) > 1]
    if alone := [f"{{{group[0]}}}" for group in groups if len(group) == 1]:
        lines.append(Line(faint(notation.text(" ".join(alone)))))
    if unequal:
        apart = " ".join("!=".join(formula.equalities[atom]) for atom in unequal)
        lines += [BLANK, heading("Kept apart"), Line(notation.text(apart))]
    return lines
