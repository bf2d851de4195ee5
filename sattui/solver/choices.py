"""The places where a person, not the rules, says what happens next."""

from collections.abc import Iterable
from typing import NamedTuple

from sattui.solver.stats import Stats

KINDS = ("decide", "blame", "more", "force", "pure", "fail", "theory", "restart", "watch")


class Choice(NamedTuple):
    """What to do when `at` events have happened. Literals are the file's own numbers.

    At a point that the search reaches by itself:
      decide   decide `lit`
      blame    report `clause`, which is false too, in place of the one that was found
      more     go on after the model
    In place of the search's own propagation, as in a student's trace. These need every event
    since the last decision or conflict to be a choice too:
      force    `clause` forces `lit`
      pure     `lit` is pure
      fail     `clause` is false
      theory   the clause `lits` explains a theory conflict
      restart  restart
      watch    `clause` watches `lits[1]` in place of `lits[0]`; it is no event, so others follow
    """

    at: int
    kind: str
    lit: int = 0
    clause: int = 0
    lits: tuple[int, ...] = ()


class IllegalChoice(ValueError):
    def __init__(self, choice: Choice) -> None:
        super().__init__(f"the choice '{choice.kind}' at event {choice.at + 1} is no legal step")


class Choices(dict[int, list[Choice]]):
    """By the number of events before them."""

    def __init__(self, choices: Iterable[Choice]) -> None:
        for choice in choices:
            self.setdefault(choice.at, []).append(choice)

    def now(self, stats: Stats, *kinds: str) -> list[Choice]:
        """The choices of these kinds for the next event."""
        if not self:
            return []
        return [choice for choice in self.get(stats.events, ()) if choice.kind in kinds]
