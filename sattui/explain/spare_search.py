"""How a visit looked for a spare, which is a literal that a false watch can move to."""

from collections.abc import Sequence
from typing import NamedTuple

from sattui.solver.events import Outcome, Visit
from sattui.timeline.moment import Moment


class SpareSearch(NamedTuple):
    """The sentence and the picture of a visit both tell this story."""

    other_watch: int
    order: Sequence[int]  # These literals were unwatched. The solver tries them in this order.
    passed_over: Sequence[int]  # The solver tried these, and found them false.
    spare: int | None = None
    is_users_choice: bool = False  # A person chose another spare than the solver would.
    # The screen shows a literal to the left of the spare that is not false either.
    needs_the_order: bool = False


def spare_search(moment: Moment, visit: Visit) -> SpareSearch:
    """Work out what `visit` did. It must be the latest step of `moment`."""
    order = moment.unwatched
    if visit.outcome is Outcome.SATISFIED and moment.options.watch_rule == "keep":
        return SpareSearch(visit.lit, order, passed_over=())
    if visit.outcome is not Outcome.MOVED:
        return SpareSearch(visit.lit, order, passed_over=order)

    spare = visit.lit
    (other_watch,) = set(moment.watches(visit.clause)) - {spare}
    # The move has swapped the old watch with the spare, so swapping back gives the earlier order.
    order = [spare if lit == visit.falsified else lit for lit in order]
    passed_over = order[: order.index(spare)]
    if any(moment.value(lit) is not False for lit in passed_over):
        return SpareSearch(other_watch, order, (), spare, is_users_choice=True)
    leftmost = next(
        lit
        for lit in moment.clause(visit.clause)
        if lit != other_watch and moment.value(lit) is not False
    )
    return SpareSearch(other_watch, order, passed_over, spare, needs_the_order=leftmost != spare)
