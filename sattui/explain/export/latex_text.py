"""This module writes styled text as LaTeX, in plain ASCII and only with Computer Modern.

Names are set in the typewriter font, because that font has every ASCII character. Text with the
role `maths`, such as x9, is set as a letter with an index.
"""

import re
import unicodedata

from sattui.explain.markup import spans

LONGEST_NAME = 40  # A longer name would crowd the graphs.
LONGEST_UNBROKEN = 18  # Three names of this length fit side by side in a table.
COMMANDS = {
    "name": "name",
    "raised": "textsuperscript",
    "faint": "faint",
    "pivot": "pivot",
    "decision": "decided",
    "flip": "flipped",
    "conflict": "failed",
    "learned": "learned",
    "sat": "solved",
}
# The preamble's \name gives \_, \{ and \} the typewriter's own glyphs.
_ASCII = {
    **{sign: "\\" + sign for sign in "#$%&_{}"},
    **{sign: rf"\symbol{{{ord(sign)}}}" for sign in "\\^~"},
    "`": r"\symbol{18}",
    "'": r"\symbol{13}",
    "-": "{-}",
}
_LETTERS = dict(zip("ßæÆœŒøØı", "ss ae AE oe OE o O i".split(), strict=True))  # noqa: SIM905
_ACCENTS = dict(zip("\u0300\u0301\u0304\u0306\u0308\u030a\u030c\u0327", "`'=u\"rvc", strict=True))
# The typewriter font draws these two accents with its characters ^ and ~.
_ACCENTS |= {"\u0302": "^", "\u0303": "~"}
# The typewriter font lacks these accents, and the stroke of ł, so the roman font sets them.
_ROMAN_ACCENTS = {"\u0307": ".", "\u030b": "H"}
_MATH = dict(
    zip(
        "αβγδεζηθικλμνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ¬∧∨⊕→↔≠≤≥⊤⊥×·′∞∈…",
        """alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho
        varsigma sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma
        Upsilon Phi Psi Omega lnot land lor oplus rightarrow leftrightarrow neq leq geq top bot
        times cdot prime infty in ldots""".split(),  # noqa: SIM905
        strict=True,
    )
)


def can_set(name: str) -> bool:
    """Return whether a name is short enough, and the fonts have all of its characters."""
    return len(name) <= LONGEST_NAME and all(map(_character, name))


def inline(text: str, coloured: bool = True) -> str:
    """Write styled text, with a LaTeX command for each role."""
    parts = []
    for span, roles in spans(text):
        pieces = [_styled(piece, roles, coloured) for piece in _pieces(span, roles)]
        parts.append("\\maybreak\n".join(pieces))
    return "".join(parts)


def _pieces(span: str, roles: tuple[str, ...]) -> list[str]:
    """Cut a name where a line may break. A character in no font becomes its code point."""
    if "maths" in roles:
        return [f"${_indexed(span)}$"]
    if "name" not in roles:
        words = span.replace("-", "$-$") if "lit" in roles else span
        return ["".join(rf"$\{_MATH[char]}$" if char in _MATH else char for char in words)]
    characters = [_character(char) or rf"\codepoint{{{ord(char):04X}}}" for char in span]
    step = LONGEST_UNBROKEN if can_set(span) else 2
    return ["".join(characters[at : at + step]) for at in range(0, len(span), step)]


def _indexed(symbol: str) -> str:
    """Write a symbol such as ¬x9, ω1 or x_{1,2} in math mode."""
    parts = re.fullmatch(r"([^0-9_]+)_?\{?([0-9,]*)\}?", symbol)
    assert parts, symbol
    letters = "".join(rf"\{_MATH[char]} " if char in _MATH else char for char in parts[1])
    return f"{letters}_{{{parts[2]}}}" if parts[2] else letters.strip()


def _styled(piece: str, roles: tuple[str, ...], coloured: bool) -> str:
    for role in reversed(roles):
        if role == "name" and "maths" in roles:
            continue
        if role in COMMANDS and (coloured or role in ("name", "faint")):
            piece = rf"\{COMMANDS[role]}{{{piece}}}"
    return piece


def _character(char: str) -> str | None:
    """Return the LaTeX for one character, or None if the fonts lack it."""
    if " " < char <= "~":
        return _ASCII.get(char, char)
    if char in _LETTERS:
        return rf"\{_LETTERS[char]}{{}}"
    if char in "łŁ":
        return rf"\textrm{{\{'l' if char == 'ł' else 'L'}}}"
    if char in _MATH:
        return rf"\ensuremath{{\{_MATH[char]}}}"
    if char in "₀₁₂₃₄₅₆₇₈₉":
        return rf"\textsubscript{{{unicodedata.digit(char)}}}"
    if char in "⁰¹²³⁴⁵⁶⁷⁸⁹":
        return rf"\textsuperscript{{{unicodedata.digit(char)}}}"
    return _accented(char)


def _accented(char: str) -> str | None:
    """Return the LaTeX for a Latin letter with one known accent, and otherwise None."""
    letter, *marks = list(unicodedata.normalize("NFD", char))
    if not (letter.isascii() and letter.isalpha() and len(marks) == 1):
        return None
    if letter in "ij":
        letter = rf"\{letter}"  # The commands \i and \j give these letters without their dots.
    if marks[0] in _ROMAN_ACCENTS:
        return rf"\textrm{{\{_ROMAN_ACCENTS[marks[0]]}{{{letter}}}}}"
    return rf"\{_ACCENTS[marks[0]]}{{{letter}}}" if marks[0] in _ACCENTS else None
