"""Choices: the places in a run where a person, and not the rules, says what happens next."""

from collections.abc import Iterable
from typing import NamedTuple

from sattui.solver.stats import Stats

KINDS = ("decide", "blame", "more", "force", "pure", "fail", "theory", "restart", "watch")


class Choice(NamedTuple):
    """What to do when `at` events have happened. Literals are the file's own numbers.

    The first three kinds apply at a point that the search reaches by itself.
      decide   Decide `lit`.
      blame    Report `clause`, which is false too, in place of the false clause that was found.
      more     Go on after the model. If the trail is not complete, complete it first.

    The other kinds replace the search's own propagation, as the steps of a student's trace do.
    Every event since the last decision or conflict must then be a choice too.
      force    `clause` forces `lit`.
      pure     `lit` is pure.
      fail     `clause` is false.
      theory   The clause `lits` explains a theory conflict.
      restart  The search restarts.
      watch    `clause` watches `lits[1]` in place of `lits[0]`. This is not an event, so more
               choices may follow at the same place.
    """

    at: int
    kind: str
    lit: int = 0
    clause: int = 0
    lits: tuple[int, ...] = ()


class IllegalChoice(ValueError):
    """A choice asks for a step that the rules do not allow at its place."""

    def __init__(self, choice: Choice) -> None:
        super().__init__(f"the choice '{choice.kind}' at event {choice.at + 1} is no legal step")


class Choices(dict[int, list[Choice]]):
    """All the choices of a run. The key is the number of events that come before them."""

    def __init__(self, choices: Iterable[Choice]) -> None:
        for choice in choices:
            self.setdefault(choice.at, []).append(choice)

    def now(self, stats: Stats, *kinds: str) -> list[Choice]:
        """Return the choices of these kinds that apply to the next event."""
        if stats.events not in self:
            return []
        return [choice for choice in self[stats.events] if choice.kind in kinds]
