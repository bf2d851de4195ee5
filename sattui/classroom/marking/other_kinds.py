"""Names the flag that is missing, when an answer that was taken for a trace is of another kind."""

import re
from dataclasses import replace

from sattui.classroom.marking.mark import Mark
from sattui.support.errors import InputError

NOUNS = {"model": "a model", "resolution": "a refutation", "cnf": "a conversion to CNF"}
_SIGN_OF_CONVERSION = re.compile(r"[∧&≡⇔]|<=>|/\\|\s\^\s|\\(?:land|wedge|equiv)")
_EMPTY_CLAUSE = re.compile(r"(?i)[□⊥∅]|[{(\[]\s*[})\]]|empty|false|\\(?:box|bot|square)")


def error_with_flag(error: InputError, text: str, marks: dict[str, Mark]) -> InputError:
    """`error` is why `text` is no trace. `marks` has its marks as the other kinds."""
    kind = _likeliest(text, marks)
    if kind is None:
        return error
    fault = error.cause.partition(". Write ")[0]  # A sample of a trace would only mislead.
    cause = f"this looks like {NOUNS[kind]}: add --as {kind}. It is not a trace: {fault}"
    return InputError(error.source, cause, error.line, error.excerpt)


def mark_with_flag(mark: Mark, text: str, marks: dict[str, Mark]) -> Mark:
    """An answer of another kind may be read as a trace by chance, and is then a wrong one."""
    kind = _likeliest(text, marks)
    if kind and marks[kind].result == "right":
        note = f"With --as {kind} (the answer is {NOUNS[kind]}), the answer is right."
        return replace(mark, notes=(*mark.notes, note), conclusion=note)
    if kind and marks[kind].right_steps and not mark.right_steps:
        return replace(mark, notes=(*mark.notes, f"If this is {NOUNS[kind]}, add --as {kind}."))
    return mark


def _likeliest(text: str, marks: dict[str, Mark]) -> str | None:
    kinds = [kind for kind, mark in marks.items() if not mark.is_empty]
    # Almost any words can be read as clauses, and every refutation is equivalent to its formula.
    if "cnf" in kinds and not _SIGN_OF_CONVERSION.search(text):
        is_right = marks["cnf"].result == "right"
        if not is_right or _EMPTY_CLAUSE.search(text):
            kinds.remove("cnf")
    return max(kinds, key=lambda kind: _evidence(kind, marks[kind]), default=None)


def _evidence(kind: str, mark: Mark) -> tuple[bool, bool, int]:
    """Any literal can be read as a value of a model, so a right clause says more than a value."""
    has_right_clause = kind != "model" and mark.right_steps > 0
    return mark.result == "right", has_right_clause, mark.right_steps
