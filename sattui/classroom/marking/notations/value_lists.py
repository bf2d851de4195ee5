"""Gives the one value of a list to each of its variables, as in `p, q and r are false`."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from sattui.classroom.marking.notations.scanner import Unreadable
from sattui.classroom.marking.steps import Step

# A list goes on in the next line only after a comma or an "and".
_BETWEEN_NAMES = re.compile(r"(?i)[ \t]*(?:,\s*)?(?:(?:and|[&∧])\s*)?")
_PLURAL = re.compile(r"(?i)\s(?:are|aren't|have|both|all|each)\s")


def with_shared_values(entries: Sequence[Step], text: str) -> list[Step]:
    """Return the entries of one assignment. `text` is the plain text of the whole answer.

    In `p, q = false`, p may be false too, or it may be a true literal. It is false if no literal
    of the assignment stands without a value. Otherwise, raise Unreadable.
    """
    lists = list(_lists(entries, text))
    has_literals = any(not last.has_value or _has_negation(names) for names, last in lists)
    result = []
    for names, last in lists:
        may_share = last.has_value and any(name.lit > 0 for name in names)
        if may_share and (last.lit < 0 or last.is_open):
            is_plural = _PLURAL.search(text, last.start, last.end)
            if _has_negation(names) or (has_literals and not is_plural):
                raise _ambiguous(names, last, text)
            names = [
                replace(name, lit=-name.lit, has_value=True, is_open=last.is_open) for name in names
            ]
        result += [*names, last]
    return result


def _lists(entries: Sequence[Step], text: str) -> Iterator[tuple[list[Step], Step]]:
    """Yield the entries of each list but its last one, and that last one. A value ends a list."""
    names: list[Step] = []
    for entry, following in zip(entries, [*entries[1:], None], strict=False):
        is_bare = not (entry.has_value or entry.reason) and entry.level is None
        goes_on = following and _BETWEEN_NAMES.fullmatch(text, entry.end, following.start)
        if is_bare and goes_on and text[entry.end - 1] != ".":
            names.append(entry)
        else:
            yield names, entry
            names = []


def _has_negation(names: list[Step]) -> bool:
    return any(name.lit < 0 for name in names)


def _ambiguous(names: list[Step], last: Step, text: str) -> Unreadable:
    first = next(name for name in reversed(names) if name.lit > 0)
    name, ending = (text[step.start : step.end] for step in (first, last))
    value = "any" if last.is_open else "false"
    cause = (
        f"it is not clear whether this value is also for {name}. If it is, write "
        f"'{name} = {value}, {ending}'. If it is not, write '{name} = true, {ending}'"
    )
    return Unreadable(first.start, last.end, cause)
