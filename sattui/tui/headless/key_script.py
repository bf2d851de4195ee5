"""This module reads a script of keys, such as `d u right*3 wait:2 j type:c5 enter`."""

import re
from typing import NamedTuple

from sattui.support.errors import UsageError

NAMED_KEYS = (
    "enter", "escape", "space", "tab", "shift+tab", "backspace", "delete", "left", "right",
    "up", "down", "home", "end", "pageup", "pagedown", "ctrl+p", "ctrl+u",
)  # fmt: skip
ALIASES = {"esc": "escape", "return": "enter", "←": "left", "→": "right", "↑": "up", "↓": "down"}
MOST_KEYS = 2_000
TYPING = 0.15  # The pause between two typed letters is this share of the usual pause.


class Keystroke(NamedTuple):
    """One key, and the time before it. That time is `paces` usual pauses plus `seconds`."""

    key: str | None  # With None, time passes and no key is pressed.
    paces: float = 1
    seconds: float = 0


def parse_keys(script: str) -> list[Keystroke]:
    strokes: list[Keystroke] = []
    for word in script.split():
        strokes += _strokes(word)
        if len(strokes) > MOST_KEYS:
            raise UsageError(f"--keys has more than {MOST_KEYS:,} keys")
    return strokes


def _strokes(word: str) -> list[Keystroke]:
    """Return the keystrokes that one word of the script stands for."""
    if wait := re.fullmatch(r"wait:([0-9]{1,3}(?:\.[0-9]+)?)", word):
        return [Keystroke(None, 0, float(wait[1]))]
    typed = re.fullmatch(r"type:(.+)", word)
    if typed and word.isprintable():
        text = typed[1]
        return [Keystroke(text[0]), *(Keystroke(char, TYPING) for char in text[1:])]
    name = word
    times = 1
    if repeated := re.fullmatch(r"(.+)\*([0-9]{1,5})", word):
        name = repeated[1]
        times = int(repeated[2])
    if len(name) > 1:  # Case matters only for a single character.
        name = name.lower()
    name = ALIASES.get(name, name)
    if name not in NAMED_KEYS and not (len(name) == 1 and name.isprintable()):
        raise UsageError(
            f"--keys: '{word}' is not one character, KEY*TIMES, type:TEXT, wait:SECONDS "
            f"or one of {', '.join(NAMED_KEYS)}"
        )
    return [Keystroke(name)] * times
