"""Commands are Latin letters. On another layout, a key acts as the Latin key in its place."""

import os
import unicodedata

from textual.events import Key

SWITCH_LAYOUT = "Commands are Latin letters: switch the keyboard to English."
# Most terminals do not say where a key is. These are the Russian and Ukrainian layouts.
_CYRILLIC_PLACES = str.maketrans(
    "йцукенгшщзфыівапролджячсмитьбюЙЦУКЕНГШЩЗФЫІВАПРОЛДЖЯЧСМИТЬБЮ",
    "qwertyuiopassdfghjkl;zxcvbnm,.QWERTYUIOPASSDFGHJKL:ZXCVBNM<>",
)
# Bulgarian, Macedonian, Mongolian and Serbian have many of the same letters in other places.
_OTHER_CYRILLIC_LOCALES = ("bg_", "mk_", "mn_", "sr_")


def name_of(key: Key, is_text: bool) -> str:
    """Return the name under which screens know a key.

    A key that types a character is named by it, so Textual's "question_mark" is "?".
    """
    typed = key.character if key.is_printable and key.key != "space" else None
    if typed and (is_text or typed.isascii()):
        return typed
    if os.environ.get("LANG", "").startswith(_OTHER_CYRILLIC_LOCALES):
        return key.key
    return key.key.translate(_CYRILLIC_PLACES)


def is_not_latin(name: str) -> bool:
    """Tell whether a key is a letter of another script, such as Greek or Arabic."""
    return len(name) == 1 and name.isalpha() and "LATIN" not in unicodedata.name(name, "")
