"""The outcome of marking one answer, of any kind."""

from collections.abc import Iterable
from dataclasses import dataclass

from sattui.classroom.marking.written import Place, WrittenAnswer
from sattui.explain.misleading_numbers import NameIndexes
from sattui.formula.cnf import Formula
from sattui.support.strings import printable

_WIDEST_QUOTE = 40


@dataclass(frozen=True)
class Mark:
    """`why`, `right` and `notes` may contain markup."""

    result: str  # The result is "right", "wrong" or "unfinished".
    right_steps: int
    place: Place | None = None  # The first mistake is here. It may also be in the whole answer.
    kind: str = ""
    why: str = ""
    right: str = ""  # This says what would have been right, or what may come next.
    notes: tuple[str, ...] = ()
    is_empty: bool = False  # The answer has no steps at all.
    counts: str = "step"  # `right_steps` counts these. A model has values, and no steps.
    conclusion: str = ""  # This one of the notes names a flag under which the answer is right.


def finding(answer: WrittenAnswer, mark: Mark, noun: str) -> str:
    """Say in the second half of a sentence what another way of marking finds."""
    if mark.place is None:
        return f"the {noun} is right." if mark.result == "right" else f"the {noun} is right so far."
    step = printable(answer.text(mark.place)[:_WIDEST_QUOTE])
    return f"the first mistake is {step} on line {mark.place.line}: {mark.why}"


def number_notes(formula: Formula, numbers: Iterable[int]) -> tuple[str, ...]:
    """Return the warning that a bare 1 is x3, if one of `numbers` needs it."""
    warning = NameIndexes(formula).warning(numbers)
    return (f"Warning: {warning}",) if warning else ()
