"""A script of keys, as in `d u right*3 wait:2 j type:c5 enter`."""

import re
from typing import NamedTuple

from sattui.support.errors import UsageError

NAMED_KEYS = (
    "enter", "escape", "space", "tab", "shift+tab", "backspace", "delete", "left", "right",
    "up", "down", "home", "end", "pageup", "pagedown", "ctrl+p", "ctrl+u",
)  # fmt: skip
ALIASES = {"esc": "escape", "return": "enter", "←": "left", "→": "right", "↑": "up", "↓": "down"}
MOST_KEYS = 2_000
TYPING = 0.15  # of the pause before a key


class Stroke(NamedTuple):
    key: str | None  # None only lets time pass
    paces: float = 1  # the time before it, in pauses between two keys
    seconds: float = 0  # and in seconds


def parse_keys(script: str) -> list[Stroke]:
    strokes: list[Stroke] = []
    for word in script.split():
        strokes += _strokes(word)
        if len(strokes) > MOST_KEYS:
            raise UsageError(f"--keys has more than {MOST_KEYS:,} keys")
    return strokes


def _strokes(word: str) -> list[Stroke]:
    if wait := re.fullmatch(r"wait:([0-9]{1,3}(?:\.[0-9]+)?)", word):
        return [Stroke(None, 0, float(wait[1]))]
    if (typed := re.fullmatch(r"type:(.+)", word)) and word.isprintable():
        return [Stroke(char, TYPING if n else 1) for n, char in enumerate(typed[1])]
    repeated = re.fullmatch(r"(.+)\*([0-9]{1,5})", word)
    name, times = (repeated[1], int(repeated[2])) if repeated else (word, 1)
    name = ALIASES.get(name.lower(), name if len(name) == 1 else name.lower())
    if name not in NAMED_KEYS and not (len(name) == 1 and name.isprintable()):
        raise UsageError(
            f"--keys: '{word}' is not one character, KEY*TIMES, type:TEXT, wait:SECONDS "
            f"or one of {', '.join(NAMED_KEYS)}"
        )
    return [Stroke(name)] * times
