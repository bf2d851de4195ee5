"""Whether the trail satisfies every clause. That can happen before every variable has a value."""

from dataclasses import dataclass, field
from itertools import chain
from weakref import WeakKeyDictionary

from sattui.solver.assignment import Assignment
from sattui.solver.encoded_formula import EncodedFormula
from sattui.timeline.moment import Moment


@dataclass
class _LastAnswer:
    """The question comes at every step, and the evidence for the last answer often still holds."""

    unsatisfied_clause: int = 0
    satisfying_trail: list[Assignment] = field(default_factory=list)


_last_answers: WeakKeyDictionary[EncodedFormula, _LastAnswer] = WeakKeyDictionary()


def all_satisfied(moment: Moment) -> bool:
    """Return whether each of the formula's own clauses has a true literal.

    Blocking clauses and the theory are not asked, so either may still reject the trail.
    """
    clauses = moment.formula.clauses
    if not clauses:
        return True
    last = _last_answers.setdefault(moment.event_log.encoded, _LastAnswer())
    if not any(map(moment.value, clauses[last.unsatisfied_clause])):
        return False
    enough = last.satisfying_trail
    if enough and moment.trail[: len(enough)] == enough:
        return True

    # The search goes backwards, because the last clauses usually stay unsatisfied for longest.
    true = {entry.lit for entry in moment.trail}
    start = last.unsatisfied_clause
    for number in chain(reversed(range(start)), reversed(range(start, len(clauses)))):
        if true.isdisjoint(clauses[number]):
            last.unsatisfied_clause = number
            return False
    last.satisfying_trail = list(moment.trail)
    return True
