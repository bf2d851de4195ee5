"""This module turns solver options into the rules and the task of a question sheet.

It sees the options and never a run, so it cannot give an answer away.
"""

from collections.abc import Iterator

from sattui.explain.assumptions import the_assumptions
from sattui.explain.markup import listing
from sattui.explain.notation import Notation
from sattui.solver.option_table import TABLE
from sattui.solver.options import Options
from sattui.solver.restarts import RESTART_POLICIES

INTERVALS_LISTED = 7
SCHEMES = {
    "1uip": "one literal of the current level is left (the first unique implication point, UIP)",
    "2uip": "one literal of the current level is left, and one of the next-highest level above 0",
    "last-uip": "the decision is all that is left of the current level",
    "decision": "only decisions are left",
}
MINIMIZATIONS = {
    "level0": "Then remove the literals of level 0.",
    "local": (
        "Then remove the literals of level 0, and each literal of an earlier level whose reason"
        " has, besides it, only literals that are in the clause or of level 0."
    ),
    "recursive": (
        "Then remove the literals of level 0, and each literal of an earlier level from which"
        " every chain of reasons ends in the clause or at level 0."
    ),
}
# The rules below put these options into words, or a student on paper does not need them.
# Any other option that is given is listed with its help text.
COVERED = {
    "algorithm", "preset", "heuristic", "phase", "first_phase", "decide", "propagation", "pending",
    "pure", "learn", "minimize", "restarts", "restart_first", "restart_factor", "forget",
    "forget_first", "var_decay", "clause_decay", "random_frequency", "stop", "all_models", "seed",
    "first_clause_number", "watch_rule", "assume",
}  # fmt: skip


def rules(options: Options, notation: Notation) -> Iterator[str]:
    """Yield the rules of a run, in the order in which a student needs them."""
    if assumed := notation.formula.assumptions:
        yield (
            f"Start by making {the_assumptions(notation, assumed)} true, at level 0. The last"
            " clauses stand for what is assumed, so your answer holds only under it."
        )
    yield _propagation(options)
    if options.pure:
        when = "the first decision" if options.learns else "each decision"
        yield (
            f"Before {when}, make each pure literal true, the lowest variable first. A literal is"
            " pure if an unsatisfied clause has it, and no unsatisfied clause has its negation."
        )
    yield " ".join(_decision(options, notation))
    yield from _after_a_conflict(options)
    if options.restarts != "none":
        yield _restarts(options)
    if options.forget:
        yield "You may keep every learned clause, although the solver deletes some."
    yield _end(options)
    for name, value in options.given.items():
        if name not in COVERED:
            option = TABLE[name]
            yield f"Also use {notation.text(option.spell(value))}: {notation.text(option.help)}."


def _propagation(options: Options) -> str:
    if not options.propagates:
        return "Do not propagate. After each step, look for a clause whose literals are all false."
    rule = (
        "Propagate first. A clause is unit if one of its literals is unassigned and all others are"
        " false. Make that literal true, and repeat until no clause is unit or one is false."
    )
    if options.propagation == "scan":
        return f"{rule} Always take the unit or false clause with the lowest number."
    return f"{rule} If several clauses are unit, you may take them in any order."


def _decision(options: Options, notation: Notation) -> Iterator[str]:
    yield (
        "When no clause is unit or false, decide."
        if options.propagates
        else "If none is false, decide."
    )
    heuristic = options.heuristic_class
    choice = heuristic.on_paper or f"by this rule: {notation.text(heuristic.caption)}"
    if options.decide:
        wanted = ", ".join(map(notation.lit, options.decide))
        yield f"Take the first of these literals whose variable is unassigned: {wanted}."
        yield f"If there is none, choose {choice}."
    else:
        yield f"Choose {choice}."
    if heuristic.can_tie:
        first = ", and true before false" if heuristic.chooses_sign and not options.phase else ""
        yield f"In a tie, take the variable that is listed first{first}."
    yield _sign(options)
    if heuristic.uses_conflicts:
        yield (
            "Activities start at 0. Each conflict adds a bump to every variable above level 0 in"
            " the clauses that it resolves. The first bump is 1, and each later one is the one"
            f" before divided by {options.var_decay:g}."
        )
    if options.makes_random_decisions:
        yield "Sometimes you may choose any other variable."
    yield "Each decision opens a new level."


def _sign(options: Options) -> str:
    if options.phase is None:
        return (
            f"Make that {'literal' if options.heuristic_class.chooses_sign else 'variable'} true."
        )
    what = "its variable" if options.heuristic_class.chooses_sign else "that variable"
    if options.phase == "saved":
        return f"Give {what} the value that it last had, or {options.first_phase} if it had none."
    return f"Make {what} {options.phase}."


def _after_a_conflict(options: Options) -> Iterator[str]:
    conflict = "A false clause is a conflict."
    flip = "The flipped literal is not a decision: it joins the level before."
    if options.learns:
        shortening = MINIMIZATIONS.get(options.minimize, "Keep the literals of level 0.")
        if options.learn == "decision":
            shortening = "Resolve the literals of level 0 away too."
        yield (
            f"{conflict} Resolve it with the reason of its most recently assigned literal, and"
            f" repeat until {SCHEMES[options.learn]}. {shortening} Learn this clause, and give it"
            " the next free number."
        )
        yield (
            "Jump back to the second-highest level in the learned clause, or to level 0 if it has"
            " one literal. There the clause is unit, so propagate again."
        )
    elif options.algorithm == "backjumping":
        yield (
            f"{conflict} To find the decisions to blame, start from its variables. Replace each one"
            " that is not a decision by the variables that share a given clause with it and were"
            " assigned before it. A flipped variable also brings the set that was kept with it."
        )
        yield (
            "Jump back to the latest decision to blame, undo it and all after it, and flip it."
            f" Keep the set of the other decisions to blame with it. {flip}"
        )
    else:
        yield f"{conflict} Undo the latest decision and all after it, and flip it. {flip}"


def _restarts(options: Options) -> str:
    policy = RESTART_POLICIES[options.restarts]
    first, factor = options.restart_first, options.restart_factor or policy.default_factor
    intervals = [str(policy.interval(count, first, factor)) for count in range(INTERVALS_LISTED)]
    return (
        "Restart in place of the next decision when enough conflicts have happened since the last"
        f" restart: first {intervals[0]}, then {', '.join(intervals[1:])}, and so on"
        f" (the {options.restarts.title()} sequence). A restart undoes every decision, and keeps"
        " the learned clauses."
    )


def _end(options: Options) -> str:
    if options.stops_when_satisfied:
        model = "every clause has a true literal"
    else:
        model = "every variable has a value and no clause is false"
    no_way_back = (
        "no decision to blame" if options.algorithm == "backjumping" else "no decision to undo"
    )
    if options.all_models:
        return (
            f"When {model}, the trail is a model. Add a clause that negates the whole trail, and"
            f" treat it as a conflict. Stop at a conflict with {no_way_back}."
        )
    return f"Stop when {model}, or at a conflict with {no_way_back}."


def what_to_hand_in(options: Options) -> Iterator[str]:
    reasons = ["a decision"]
    if options.propagates:
        reasons.append("forced (name the clause)")
    if not options.learns:
        reasons.append("flipped")
    if options.pure:
        reasons.append("pure")
    yield (
        "The trail: the literals that you make true, in order. Beside each one, write whether it"
        f" is {', '.join(reasons[:-1])} or {reasons[-1]}. Each time that you go back, start a new"
        " line with the whole trail that is left."
    )
    parts = ["the false clause"]
    if options.learns:
        parts += ["the implication graph", "the learned clause", "the level that you jump to"]
    elif options.algorithm == "backjumping":
        parts += ["the decisions to blame", "the level that you jump to"]
    yield f"For each conflict, if there is any: {listing(parts)}."
    if options.all_models:
        yield "Every model that the formula has, and how many there are."
    else:
        yield "Whether the formula is satisfiable and, if it is, the model that you found."
