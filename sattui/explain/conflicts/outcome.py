"""This module says what comes of a conflict: a learned clause and a jump, or a flipped decision."""

from collections.abc import Iterable

from sattui.explain.assumptions import under_assumptions
from sattui.explain.conflicts.conflict import Analysis
from sattui.explain.conflicts.resolution import POINTER, with_levels
from sattui.explain.markup import Line, faint, key, listing, mark, shortened, table, width
from sattui.explain.notation import Notation, skipping
from sattui.solver.conflicts.resolution_steps import Derivation
from sattui.solver.events import Backtrack
from sattui.solver.option_table import SCHEMES

MOST_CLAUSES_LISTED = 3
SCHEME_IN_WORDS = {
    "1uip": "stops at the first UIP",
    "2uip": "also leaves only one literal of the next level down",
    "last-uip": "goes on to the last UIP, which is the decision",
    "decision": "goes on until only decisions are left",
}


def headline(analysis: Analysis, notation: Notation) -> str:
    """Say which clause is false, and at which level."""
    name = notation.clause_phrase(analysis.clause, starts_sentence=True)
    return f"{mark('conflict', f'{name} is false')} at level {analysis.moment.level}"


def other_false_clauses(analysis: Analysis, notation: Notation) -> str:
    """Name the clauses that are false as well. The result is empty if there are none."""
    others = [number for number in analysis.false_clauses if number != analysis.clause]
    if not others:
        return ""
    if len(others) == 1:
        return f"{notation.clause_phrase(others[0])} is false too: {key('f')} analyses it"
    names = listing([notation.clause(number) for number in others], MOST_CLAUSES_LISTED)
    return f"{names} are false too: press {key('f')}"


def result_lines(analysis: Analysis, notation: Notation, brief: bool) -> list[Line]:
    """Say what the solver does about the conflict. With `brief`, leave out the reasons."""
    derivation = analysis.derivation
    if derivation is None:
        lines = _without_learning(analysis, notation)
    elif not derivation.learned:
        what = "no other model" if analysis.moment.stats.blocked else "no model"
        what += under_assumptions(analysis.moment.formula)
        lines = [Line(f"Nothing can satisfy the empty clause, so the formula has {what}.")]
    elif brief:
        lines = _learning_in_brief(analysis, derivation, notation)
    else:
        lines = _learning(analysis, derivation, notation)
    return [*lines, *_about_the_false_clause(analysis, notation)]


def _about_the_false_clause(analysis: Analysis, notation: Notation) -> list[Line]:
    moment, number = analysis.moment, analysis.clause
    name = notation.clause_phrase(number, starts_sentence=True)
    if moment.kind(number) == "theory":
        contradiction = notation.theory_conflict(moment.clause(number))
        return [Line(f"{name} is not in the file. The theory gave it: {contradiction}.")]
    if moment.kind(number) == "blocking":
        return [Line(f"{name} was added to rule out a model that had been found.")]
    if number != analysis.reported:
        found = notation.clause_phrase(analysis.reported)
        return [
            Line(f"The solver found {found}. {key('Enter')} goes on from this one, as a branch.")
        ]
    return []


def _learn_sentence(analysis: Analysis, derivation: Derivation, notation: Notation) -> str:
    name = notation.clause_phrase(analysis.moment.clause_count)
    clause = mark("learned", notation.disjunction(derivation.learned))
    return f"{mark('heading', 'Learn')} {name}{' =' if notation.textbook else ':'} {clause}."


def _which_uip(analysis: Analysis, derivation: Derivation) -> str:
    return "first" if [-derivation.learned[0]] == analysis.graph.uips()[:1] else "last"


def _uip_sentence(analysis: Analysis, derivation: Derivation, notation: Notation) -> str:
    uip = mark("uip", notation.lit(-derivation.learned[0]))
    term = f"{_which_uip(analysis, derivation)} unique implication point (UIP)"
    trail = analysis.moment.trail
    decision = next(entry.lit for entry in reversed(trail) if entry.kind == "decision")
    if decision == -derivation.learned[0]:
        return f"The {term} is the decision {uip} itself."
    return (
        f"Every path from the decision {notation.lit(decision)} to the conflict"
        f" passes through {uip}: it is the {term}."
    )


def _learning(analysis: Analysis, derivation: Derivation, notation: Notation) -> list[Line]:
    forced, *others = derivation.learned
    learn = _learn_sentence(analysis, derivation, notation)
    name = notation.clause_phrase(analysis.moment.clause_count)
    why = f"as {name} has no other literal"
    if len(others) == 1:
        why = f"the level of {notation.lit(-others[0])}"
    elif others:
        why = "the highest level of the other literals"
    jump = f"{mark('heading', 'Jump back')} to level {derivation.backjump}, {why}."
    return [
        Line(f"{learn} {_uip_sentence(analysis, derivation, notation)}"),
        Line(f"{jump} There {name} forces {notation.lit(forced)}."),
    ]


def _learning_in_brief(
    analysis: Analysis, derivation: Derivation, notation: Notation
) -> list[Line]:
    """The clause comes last, so that the rest stays in view however long the clause is."""
    uip = mark("uip", notation.lit(-derivation.learned[0]))
    jump = f"{mark('heading', 'Jump back')} to level {derivation.backjump}."
    return [
        Line(f"{uip} is the {_which_uip(analysis, derivation)} UIP. {jump}"),
        Line(_learn_sentence(analysis, derivation, notation)),
    ]


def scheme_lines(
    analysis: Analysis, notation: Notation, chosen: str, cells: int, brief: bool
) -> list[Line]:
    """Compare what each scheme would learn. With `brief`, show only the `chosen` one."""
    own = analysis.moment.options.learn
    rows = [["", *map(faint, ("scheme", "length", "LBD", "jump to", "would learn"))]]
    for scheme in [chosen] if brief else SCHEMES:
        result = analysis.under(scheme)
        name = mark("heading", scheme) if scheme == chosen else scheme
        numbers = map(str, (len(result.learned), result.lbd, result.backjump))
        clause = notation.disjunction(result.learned) or "the empty clause"
        rows.append([POINTER if scheme == chosen else "", name, *numbers, clause])
    # The resolution steps have the chosen clause in full, so here a row is enough for each.
    lines = [
        line._replace(body=shortened(line.body, cells - width(line.head)))
        for line in table(rows, to_the_right=[2, 3, 4])
    ]
    return [Line(f"The {chosen} scheme {SCHEME_IN_WORDS[chosen]}. This run uses {own}."), *lines]


def _without_learning(analysis: Analysis, notation: Notation) -> list[Line]:
    """Say which decision is flipped, for an algorithm that learns no clause."""
    moment, answer = analysis.moment, analysis.answer

    def levelled(lits: Iterable[int]) -> str:
        return " ".join(notation.at_level(lit, analysis.level_of(lit)) for lit in lits)

    decisions = [entry.lit for entry in moment.trail if entry.kind == "decision"]
    lits = moment.clause(analysis.clause)
    false = notation.disjunction(lits) if notation.textbook else ""
    rows = [("False", false or with_levels(analysis, notation, lits))]
    if moment.options.algorithm == "backjumping" and analysis.clause != analysis.reported:
        rows.append(("Flip", "depends on where this clause leads: go on from it to see."))
    elif not isinstance(answer, Backtrack):
        why = "is to blame" if decisions else "is left to flip"
        rows.append(("Flip", f"nothing: no decision {why}, so the search is over."))
    else:
        which = "the latest decision"
        if answer.culprits:
            found = "the decisions that this clause leads back to, through shared clauses"
            rows.append(("To blame", f"{levelled(answer.culprits)}: {found}."))
            which = f"the latest of these{skipping(answer.skipped)}"
        flip = f"{notation.lit(-answer.lit)}, {which}. {mark('flip', notation.lit(answer.lit))}"
        rows.append(("Flip", f"{flip} joins level {answer.level}. Nothing is learned."))
    rows.append(("Decisions", levelled(decisions) or "none"))
    return table((mark("heading", name), text) for name, text in rows)
