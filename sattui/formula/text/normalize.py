"""This module is the one pass that turns LaTeX and pasted text into plain text.

It stands in front of every reader of formulas, traces and prompts, except that of DIMACS.

    written                          plain
    $\\neg x_{1} \\lor \\overline{y}$    ¬x_1 ∨ ¬y
    • 𝑥₂ ∨ y̅.                        x2 ∨ ¬y

In a LaTeX table, each row becomes a line, and a tab stands between two cells.
"""

import re
import unicodedata

from sattui.formula.text.decode import normalise
from sattui.formula.text.latex import is_latex, without_latex
from sattui.formula.text.pasted import without_typography
from sattui.formula.text.plain_text import PlainText
from sattui.support.errors import InputError

_SUBSCRIPT_LETTERS = re.compile("[ₐ-ₜᵢ-ᵥⱼ]+")
_SAME_LETTERS = str.maketrans("ϕϵ′’", "φε''", "{}")


def normalize(text: str, source: str) -> PlainText:
    """Return `text` as plain text. Raise InputError if LaTeX's braces do not match."""
    return normalize_further(PlainText(normalise(text), source))


def normalize_further(plain: PlainText) -> PlainText:
    """Do the work of `normalize` for a text that has been edited, such as to drop comments."""
    if is_latex(plain.text):
        plain = without_latex(plain)
    return without_typography(plain)


def normalize_word(typed: str) -> str:
    """Return a typed literal, label or short list as plain text. This never raises an error."""
    if typed.isascii() and typed.replace("_", "").isalnum():  # Most words need no work.
        return typed
    try:
        return normalize(typed, "").text.strip()
    except InputError:
        return typed.strip()


def spelling_key(name: str) -> str:
    """Return what all spellings of a name have in common: `x2` for x_2, x_{2}, x₂ and 𝑥2."""
    if name.isascii() and name.isalnum():  # Most names need no work.
        return name
    plain = _SUBSCRIPT_LETTERS.sub(
        lambda index: "_" + unicodedata.normalize("NFKC", index[0]), normalize_word(name)
    )
    plain = re.sub(r"(?<=\d)_(?=\d)", ",", plain.translate(_SAME_LETTERS))
    return re.sub(r"(?<=[^\W_])_(?=\d)", "", plain)
