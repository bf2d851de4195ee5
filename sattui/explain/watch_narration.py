"""The explanation line for the small steps of propagation, which the key `w` goes through."""

from collections.abc import Sequence

from sattui.explain.markup import listing, mark
from sattui.explain.notation import Notation
from sattui.explain.sentences import first_that_fits
from sattui.explain.spare_search import SpareSearch, spare_search
from sattui.solver.events import Outcome, Take, Visit
from sattui.timeline.moment import Moment

MOST_LISTED = 5
WHY_TWO = "A clause whose two watches are not false cannot force anything."


def watch_sentence(moment: Moment, notation: Notation, step: Take | Visit) -> str:
    """Explain `step`, which is the latest step of `moment`."""
    if isinstance(step, Take):
        return _taking(moment, notation, step)
    if moment.options.watches:
        return _visit(moment, notation, step)
    return _visit_without_watches(notation, step)


def _taking(moment: Moment, notation: Notation, step: Take) -> str:
    true = mark("true", notation.lit(step.lit))
    false = mark("false", notation.lit(-step.lit))
    if moment.pending:
        age = "newest" if moment.options.pending == "stack" else "oldest"
        true += f", the {age} of the waiting literals"
    start = f"Propagate {true}: it makes {false} false."
    numbers = moment.watchers[-step.lit]
    if not numbers:
        verb = "watches" if moment.options.watches else "has"
        return f"{start} No clause {verb} {false}, so none needs a visit."
    which = "only the clauses that watch" if moment.options.watches else "every clause that has"
    visits = f"{start} Visit {which} {false}: {_clauses(notation, numbers)}."
    return first_that_fits(f"{visits} {WHY_TWO}", visits) if moment.options.watches else visits


def _clauses(notation: Notation, numbers: Sequence[int]) -> str:
    return listing([notation.clause(number) for number in numbers], MOST_LISTED)


def _visit(moment: Moment, notation: Notation, visit: Visit) -> str:
    search = spare_search(moment, visit)
    clause = notation.clause_phrase(visit.clause)
    old = mark("false", notation.lit(visit.falsified))
    other = notation.lit(search.other_watch)
    start = f"Visit {clause}: its watch {old} is false"
    if visit.outcome is Outcome.SATISFIED and moment.options.watch_rule == "keep":
        return (
            f"{start}, but its other watch, {mark('true', other)}, is true."
            " The clause is satisfied, so the watch need not move."
        )
    if visit.outcome is Outcome.MOVED:
        return f"{start}, {_move(moment, notation, visit, search)}"
    why = "every unwatched literal is false" if search.order else "there is no unwatched literal"
    start = f"{start} and cannot move, as {why}."
    if visit.outcome is Outcome.SATISFIED:
        return f"{start} The other watch, {mark('true', other)}, satisfies the clause."
    if visit.outcome is Outcome.UNIT:
        return f"{start} Only {mark('unit', other)} is left, so the clause will force it."
    return f"{start} The other watch, {mark('false', other)}, is false too: a conflict."


def _move(moment: Moment, notation: Notation, visit: Visit, search: SpareSearch) -> str:
    move = f"so the watch moves to {notation.lit(visit.lit)}"
    if search.is_users_choice:
        return f"{move}, which you chose. Any unwatched literal that is not false will do."
    if moment.value(search.other_watch):
        return f"{move}, which is not false. The clause is satisfied, but the rule is to move."
    move += ", the first unwatched literal that is not false"
    if search.needs_the_order:
        return f"{move}, in the order that earlier moves have left."
    if -search.other_watch in moment.pending:
        return f"{move}. The false watch {notation.lit(search.other_watch)} waits for its turn."
    return f"{move}. With two such watches, it forces nothing."


def _visit_without_watches(notation: Notation, visit: Visit) -> str:
    false = mark("false", notation.lit(visit.falsified))
    start = f"Visit {notation.clause_phrase(visit.clause)}, since its literal {false} is false."
    lit = notation.lit(visit.lit)
    if visit.outcome is Outcome.SATISFIED:
        return f"{start} But {mark('true', lit)} is true, so the clause is satisfied."
    if visit.outcome is Outcome.UNIT:
        return f"{start} Only {mark('unit', lit)} is left, so the clause will force it."
    if visit.outcome is Outcome.FALSE:
        return f"{start} No literal is left that could be true: a conflict."
    return f"{start} At least two literals have no value yet, so the clause forces nothing."
