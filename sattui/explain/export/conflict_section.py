"""Each conflict has a section, with the false clause, its graph and what the solver does."""

from collections.abc import Iterator

from sattui.explain.assumptions import under_assumptions
from sattui.explain.conflicts.conflict import Analysis
from sattui.explain.conflicts.resolution import STOPS_AT
from sattui.explain.export.blocks import Block, Heading, Paragraph, Table, short, table_of
from sattui.explain.export.drawings import conflict_drawing
from sattui.explain.export.print_notation import PrintNotation
from sattui.explain.markup import mark
from sattui.explain.notation import skipping
from sattui.solver.conflicts.resolution_steps import Derivation
from sattui.solver.events import Backtrack

MOST_TERMS = 50
HOW_TO_READ_THE_CHAIN = (
    "Each step of the table joins the clause so far with the reason of one literal, the pivot."
    " The result is the resolvent: the literals of both, without the pivot and its negation."
)


def conflict_section(number: int, analysis: Analysis, notation: PrintNotation) -> Iterator[Block]:
    yield Heading(f"Conflict {number}")
    yield Paragraph(_false_clause(analysis, notation))
    yield conflict_drawing(f"Conflict {number}", analysis, notation)
    if derivation := analysis.derivation:
        if derivation.resolutions:
            yield _chain(analysis, derivation, notation)
        how = f"{HOW_TO_READ_THE_CHAIN} " if derivation.resolutions else ""
        yield Paragraph(how + _learning(analysis, derivation, notation))
    else:
        yield Paragraph(_flip(analysis, notation))


def _false_clause(analysis: Analysis, notation: PrintNotation) -> str:
    moment = analysis.moment
    number = analysis.clause
    lits = moment.clause(number)
    text = f"Clause {notation.clause(number)} is false at level {moment.level}: "
    text += f"{notation.levelled(moment, lits)}."
    if moment.kind(number) == "theory":
        contradiction = notation.theory_conflict(lits, MOST_TERMS)
        text += f" The {notation.theory_name()} gave it: {contradiction}."
    if moment.kind(number) == "blocking":
        text += " It was added to forbid a model that has been found."
    return text


def _chain(analysis: Analysis, derivation: Derivation, notation: PrintNotation) -> Table:
    """Each row resolves the clause above with a reason. The pivot stands out in both."""
    moment = analysis.moment
    steps = derivation.resolutions
    # The last resolvent has no pivot, and 0 matches no literal.
    pivots = [*(step.pivot for step in steps), 0]
    false = notation.levelled(moment, derivation.start, pivots[0])
    rows = [["", "", f"start from clause {notation.clause(analysis.clause)}", false]]
    for number, step in enumerate(steps, 1):
        reason = notation.levelled(moment, moment.clause(step.reason), step.pivot)
        resolvent = notation.levelled(moment, step.resolvent, pivots[number])
        reason = f"{notation.clause(step.reason)}: {reason}"
        rows.append([str(number), notation.lit(step.pivot), reason, resolvent])
    return table_of(["Step", "Pivot", "Its reason", "Resolvent"], rows)


def _learning(analysis: Analysis, derivation: Derivation, notation: PrintNotation) -> str:
    """Say which clause is learned, and where the search jumps to."""
    moment = analysis.moment
    if not derivation.learned:
        return f"Nothing satisfies the empty clause, so {_conclusion(analysis)}."
    forced, *others = derivation.learned
    text = f"Resolution stops at {notation.lit(-forced)}, {STOPS_AT[moment.options.learn]}. "
    if not derivation.resolutions:
        text = f"No resolution is needed: {notation.lit(-forced)} is the UIP already. "
    if derivation.removed:
        text += f"Minimisation removes {short(notation.lits(derivation.removed))}. "
    label = mark("learned", f"Learned clause {notation.number(moment.clause_count)}:")
    why = (
        "the second-highest level in this clause"
        if others
        else "because a clause with only one literal is unit without any decision"
    )
    return (
        f"{text}{label} {short(notation.disjunction(derivation.learned))}. The search jumps to "
        f"level {derivation.backjump}, {why}. There the clause forces {notation.lit(forced)}."
    )


def _flip(analysis: Analysis, notation: PrintNotation) -> str:
    """Say which decision is flipped, for an algorithm that learns no clause."""
    moment = analysis.moment
    answer = analysis.answer
    if not isinstance(answer, Backtrack):
        why = "is to blame" if moment.level else "is left to flip"
        return f"No decision {why}, so {_conclusion(analysis)}."
    text = f"The latest decision, {notation.lit(-answer.lit)}, is flipped"
    if answer.culprits:
        culprits = " ".join(notation.with_levels(moment, answer.culprits))
        text = f"The decisions to blame, found through variables that share a clause: {culprits}. "
        text += "The latest of them is flipped"
    text += skipping(answer.skipped)
    return f"{text}: {mark('flip', notation.lit(answer.lit))} joins level {answer.level}."


def _conclusion(analysis: Analysis) -> str:
    under = under_assumptions(analysis.moment.formula)
    if analysis.moment.stats.blocked:
        return f"the formula has no other model{under}"
    return f"the formula is {mark('conflict', 'UNSAT')}{under}"
