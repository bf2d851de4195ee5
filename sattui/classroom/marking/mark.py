"""The outcome of marking one answer, of any kind."""

from dataclasses import dataclass

from sattui.classroom.marking.written import Place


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
