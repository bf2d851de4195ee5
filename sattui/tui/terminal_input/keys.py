"""This module names the key that a letter or an escape sequence stands for."""

import re
import sys
import unicodedata

from textual._ansi_sequences import ANSI_SEQUENCES_KEYS
from textual._keyboard_protocol import FUNCTIONAL_KEYS
from textual.events import Key

# This is how xterm sends keys such as the arrows, and how the kitty protocol sends every key.
_NUMBERED_KEY = re.compile(
    r"""
    \x1b\[ (?P<code>\d{0,7}) (?: : (?P<shifted>\d{0,7}) (?: : (?P<place>\d{1,7}) )? )?
    (?: ; (?P<modifiers>\d{0,3}) (?: : [12] )?      # A press is 1, and a repeat is 2.
        (?: ; (?P<text>\d{1,7} (?: : \d{1,7} )* ) )?
    )?
    (?P<final>[u~ABCDFHPQS])
    """,
    re.VERBOSE | re.ASCII,
)
SHIFT = 1
CAPS_LOCK = 64
MODIFIERS = {"alt": 2, "ctrl": 4, "super": 8, "hyper": 16, "meta": 32}
KEYPAD = {
    "decimal": ".", "divide": "/", "multiply": "*", "subtract": "-", "add": "+", "equal": "=",
    "separator": ",",
}  # fmt: skip
# The kitty protocol also reports keys such as a bare Shift. They are not for us.
_USEFUL_KEY = re.compile(
    r"escape|enter|tab|backspace|insert|delete|left|right|up|down|page.+|home|end|f\d+"
)


def keys_of(piece: str) -> list[Key]:
    """Return the keys that `piece` stands for. An unknown sequence stands for none."""
    if numbered := _NUMBERED_KEY.fullmatch(piece):
        return _numbered_keys(numbered)
    if len(piece) == 2:
        return [Key(f"alt+{key.key}", None) for key in keys_of(piece[1])]
    if piece == "\n":  # Enter becomes this if it is pressed while sattui is still starting.
        return [Key("enter", None)]
    known = ANSI_SEQUENCES_KEYS.get(piece, piece)
    if isinstance(known, tuple) and len(known) == 1:
        return [Key(known[0].value, None)]
    if isinstance(known, str) and len(known) == 1:
        return [_typed(known)]
    return []


def _typed(character: str, place: str = "") -> Key:
    """`place` is what a US keyboard has on the same key, if the terminal has said so."""
    return Key("space" if character == " " else place or character, character)


def _numbered_keys(fields: re.Match[str]) -> list[Key]:
    bits = max(int(fields["modifiers"] or 1) - 1, 0)
    held = [name for name, bit in MODIFIERS.items() if bits & bit]
    with_held = "".join(f"{name}+" for name in held) + ("shift+" if bits & SHIFT else "")
    name = FUNCTIONAL_KEYS.get((fields["code"] or "1") + fields["final"], "")
    if _USEFUL_KEY.fullmatch(name):
        return [Key(with_held + name, None)]
    if fields["final"] != "u":
        return []

    character = KEYPAD.get(name) or (name if name.isdigit() else _character(fields["code"]))
    place = _character(fields["place"])
    if held and not fields["text"]:
        # Ctrl+C is the same key on every layout.
        name = character if character.isascii() else place or character
        return [Key(with_held + name, None)] if name else []
    if bits & SHIFT:
        character = _character(fields["shifted"]) or character.upper()
        place = _with_shift(place)
    elif bits & CAPS_LOCK:
        character, place = character.upper(), place.upper()
    if fields["text"]:
        character = "".join(map(_character, fields["text"].split(":")))
    return [_typed(letter, place) for letter in character]


def _character(number: str | None) -> str:
    """Return the character that has this number, or nothing if it cannot be typed."""
    if not number or int(number) > sys.maxunicode:
        return ""
    character = chr(int(number))
    return "" if unicodedata.category(character).startswith("C") else character


def _with_shift(place: str) -> str:
    """Return what this key of a US keyboard types with Shift."""
    return place.upper().translate(str.maketrans("1=;,./", "!+:<>?"))
