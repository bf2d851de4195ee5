"""The theory pane shows what the trail means in the formula's theory."""

from sattui.explain.markup import BLANK, Line, faint, heading, mark
from sattui.explain.notation import Notation
from sattui.theories.base import Fact
from sattui.theories.known import THEORIES
from sattui.timeline.moment import Moment


def theory_lines(moment: Moment, notation: Notation) -> list[Line]:
    """Write the sections in which the theory describes the trail."""
    theory = moment.formula.theory
    if theory is None:
        kinds = [f"{known.atoms_name}, such as {known.sample_atom}" for known in THEORIES]
        return [Line(faint(f"This formula has no {', and no '.join(kinds)}."))]
    lines: list[Line] = []
    for section in theory.describe_trail([entry.lit for entry in moment.trail]):
        if lines:
            lines.append(BLANK)
        lines.append(heading(section.title))
        lines += [_fact_line(notation, fact) for fact in section.facts]
    return lines


def _fact_line(notation: Notation, fact: Fact) -> Line:
    text = notation.text(fact.text)
    if fact.emphasis == "normal":
        return Line(text)
    return Line(mark(fact.emphasis, text))
