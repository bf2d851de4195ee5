"""Styled text as LaTeX, in plain ASCII and with no font beyond Computer Modern.

Names are set in the typewriter font, the one that has every ASCII character.
"""

import unicodedata

from sattui.explain.markup import spans

LONGEST_NAME = 40  # a longer one would crowd the graphs
LONGEST_UNBROKEN = 18  # so that three fit side by side in a table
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
# The typewriter font has ^ and ~ in these accents' places, and lacks the others and the stroke.
_ACCENTS |= {"\u0302": "^", "\u0303": "~"}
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
    return len(name) <= LONGEST_NAME and all(map(_character, name))


def inline(text: str, coloured: bool = True) -> str:
    return "".join(
        "\\maybreak\n".join(_styled(piece, roles, coloured) for piece in _pieces(span, roles))
        for span, roles in spans(text)
    )


def _pieces(span: str, roles: tuple[str, ...]) -> list[str]:
    """A long name may break between its pieces. What no font has is shown by its code point."""
    if "name" not in roles:
        return [span.replace("-", "$-$") if "lit" in roles else span]
    characters = [_character(char) or rf"\codepoint{{{ord(char):04X}}}" for char in span]
    step = LONGEST_UNBROKEN if can_set(span) else 2
    return ["".join(characters[at : at + step]) for at in range(0, len(span), step)]


def _styled(piece: str, roles: tuple[str, ...], coloured: bool) -> str:
    for role in reversed(roles):
        if role in COMMANDS and (coloured or role in ("name", "faint")):
            piece = rf"\{COMMANDS[role]}{{{piece}}}"
    return piece


def _character(char: str) -> str | None:
    if " " < char <= "~":
        return _ASCII.get(char, char)
    if char in _LETTERS:
        return rf"\{_LETTERS[char]}{{}}"
    if char in "łŁ":
        return rf"\textrm{{\{'l' if char == 'ł' else 'L'}}}"
    if char in _MATH:
        return rf"\ensuremath{{\{_MATH[char]}}}"
    if char in "₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹":
        return rf"\text{'sub' if char >= '₀' else 'super'}script{{{unicodedata.digit(char)}}}"
    return _accented(char)


def _accented(char: str) -> str | None:
    letter, *marks = list(unicodedata.normalize("NFD", char))
    if not (letter.isascii() and letter.isalpha() and len(marks) == 1):
        return None
    letter = rf"\{letter}" if letter in "ij" else letter  # without its dot
    if marks[0] in _ROMAN_ACCENTS:
        return rf"\textrm{{\{_ROMAN_ACCENTS[marks[0]]}{{{letter}}}}}"
    return rf"\{_ACCENTS[marks[0]]}{{{letter}}}" if marks[0] in _ACCENTS else None
