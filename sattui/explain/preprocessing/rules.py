"""Each step of preprocessing, with the clauses that it uses and the reason why it is allowed."""

from collections.abc import Sequence

from sattui.explain.markup import Line, faint, mark, table
from sattui.explain.notation import Notation
from sattui.explain.shown_step import ShownStep, clause_text
from sattui.solver.preprocessing.steps import Step, without
from sattui.support.exhaustive import assert_never
from sattui.support.strings import plural

RULE_NAMES = {
    "tautology": "Tautology",
    "unit": "Unit propagation",
    "pure": "Pure literal",
    "subsumption": "Subsumption",
    "strengthening": "Strengthening",
    "elimination": "Variable elimination",
}


def shown_step(notation: Notation, step: Step) -> ShownStep:
    return ShownStep(title(notation, step), _reason(notation, step), _changes(notation, step))


def title(notation: Notation, step: Step) -> str:
    return f"{RULE_NAMES[step.rule]}: {_what_is_done(notation, step)}"


def _names(notation: Notation, step: Step) -> tuple[str, str]:
    """Name the clause that causes the step, and the first clause that it changes."""
    changed = [*step.removed, *step.shortened][0]
    because = step.because or changed
    return notation.clause_phrase(because.number), notation.clause_phrase(changed.number)


def _what_is_done(notation: Notation, step: Step) -> str:
    because, changed = _names(notation, step)
    match step.rule:
        case "tautology":
            return f"{changed} is always true"
        case "unit":
            return f"{because} forces {notation.lit(step.lit)}"
        case "pure":
            return f"make {notation.lit(step.lit)} true"
        case "subsumption":
            return f"{because} subsumes {changed}"
        case "strengthening":
            return f"{because} takes {notation.lit(-step.lit)} out of {changed}"
        case "elimination":
            old, new = len(step.removed), len(step.added) or "none"
            return f"remove {notation.lit(step.lit)}, so that {old} clauses become {new}"
        case _:
            assert_never(step.rule)


def _reason(notation: Notation, step: Step) -> str:
    because, changed = _names(notation, step)
    if step.rule == "subsumption":
        return (
            f"Every literal of {because} is in {changed} too. So if {because} is true, then"
            f" {changed} is true, and it is not needed."
        )
    lit, opposite = notation.lit(step.lit), notation.lit(-step.lit)
    match step.rule:
        case "tautology":
            return f"It has both {lit} and {opposite}, and one of them is always true."
        case "unit":
            return (
                f"The only literal of {because} is {lit}, so it must be true. A clause with {lit}"
                f" is then satisfied, and {opposite} can help no clause."
            )
        case "pure":
            return (
                f"No clause has {opposite}, so making {lit} true can do no harm. Each clause with"
                f" {lit} is then satisfied."
            )
        case "strengthening":
            return (
                f"Resolving {because} with {changed} on {notation.lit(abs(step.lit))} gives"
                f" {changed} without {opposite}. That is shorter, so it takes the place of"
                f" {changed}. This is called self-subsuming resolution."
            )
        case "elimination":
            return (
                f"Each clause with {lit} is resolved with each clause with {opposite}, and the"
                " resolvents take their place."
            )
        case _:
            assert_never(step.rule)


def _about_tautologies(step: Step) -> list[Line]:
    """Say why an elimination adds fewer resolvents than there are pairs of clauses."""
    positives = sum(step.lit in clause.lits for clause in step.removed)
    left_out = positives * (len(step.removed) - positives) - len(step.added)
    if step.rule != "elimination" or left_out == 0:
        return []
    resolvents = plural(left_out, "resolvent")
    return [Line(faint(f"Left out: {resolvents} with both a literal and its negation."))]


def _changes(notation: Notation, step: Step) -> list[Line]:
    """Write a row for each clause that the step uses, removes, shortens or adds."""
    variable = abs(step.lit)
    rows = []

    def add_row(verb: str, number: int, lits: Sequence[int], note: str = "") -> None:
        text = clause_text(notation, lits, variable)
        rows.append((verb, notation.clause(number), f"{text}   {note}" if note else text))

    if step.because and step.because not in step.removed:
        add_row(faint("using"), *step.because)
    for clause in step.removed:
        add_row(mark("false", "remove"), *clause)
    for clause in step.shortened:
        shorter = clause_text(notation, without(clause.lits, -step.lit))
        add_row(mark("unit", "shorten"), *clause, f"{faint('becomes')}   {shorter}")
    for number, lits, *parents in step.added:
        origin = " and ".join(map(notation.number, parents))
        add_row(mark("true", "add"), number, lits, faint(f"(from {origin})"))
    return table(rows) + _about_tautologies(step)
