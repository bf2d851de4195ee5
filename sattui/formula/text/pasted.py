"""This module turns the characters of slides, PDFs and web pages into those of a keyboard."""

import re
import unicodedata

from sattui.formula.text.plain_text import PlainText

# Unicode has the italic, bold and script letters of mathematics in one block, with a few outside.
_MATHS_LETTER = "[\U0001d400-\U0001d7ffℎℬℰℱℋℐℒℳℛℯℊℴ]"
_SIGNS = {
    **dict(zip("₀₁₂₃₄₅₆₇₈₉", "0123456789", strict=True)),
    **dict(zip("（）［］｛｝，；：．＝＋！～｜＆、。", "()[]{},;:.=+!~|&,.", strict=True)),
    **dict.fromkeys("⋁˅⌄", "∨"),
    **dict.fromkeys("⋀˄⌃", "∧"),
    **dict.fromkeys("￢⌐˜", "¬"),
    **dict.fromkeys("⊃➔➝➞", "→"),
    **dict.fromkeys("≔≝≜", ":="),
    **dict.fromkeys("⋅∙", "·"),
    **{"⟂": "⊥", "≢": "⊕", "∗": "*", "∶": ":", "⊧": "⊨", "\ufe0f": "", "\xad": ""},
    # PowerPoint stores the signs of the Symbol font under these private codes.
    **{"\uf0d8": "¬", "\uf0d9": "∧", "\uf0da": "∨", "\uf0ae": "→", "\uf0de": "⇒", "\uf0ab": "↔"},
    **{"\uf0db": "⇔", "\uf0ba": "≡", "\uf0c5": "⊕", "\uf0b7": "•", "\uf0a7": "•", "\uf020": " "},
}
_SIGN = re.compile(f"[{''.join(_SIGNS)}]")
_BULLET = re.compile(r"(?m)^[ \t]*[•◦▪▫‣⁃●○■◆❖➢➤►▸]")
_MARKDOWN = re.compile(r"(?m)^[ \t]*```\w*[ \t]*$|`|\*\*")
_FULL_STOP = re.compile(r"(?m)(?<!\.)\.(?=[ \t]*$)")

_BAR = "[\u0304\u0305]"
# A bar is a mark after its letter. But Unicode has ready-made characters for a few, such as ā.
_READY_MADE_BAR = re.compile(
    r"(?<![^\W\d])[āēīōūȳḡĀĒĪŌŪȲḠᾱῑῡ](?![^\W\d_])|(?<!\w)[āēīōūȳḡĀĒĪŌŪȲḠ](?=[A-Z]\b)"
)
_LOOSE_BAR = re.compile(r"(?P<after>[^\W\d])[¯‾]|[¯‾] ?(?P<before>[^\W\d])")
_BARRED_INDEX = re.compile(rf"(?<=[^\W\d])(?:[0-9]{{1,9}}{_BAR})+")
_BARRED = re.compile(rf"(?:[^\n\u0304\u0305]{_BAR})+{_BAR}?")


def without_typography(plain: PlainText) -> PlainText:
    """Return `plain` with ordinary letters and digits, ¬ for each overbar, and no decoration."""
    if not plain.text.isascii():
        plain = _with_ordinary_letters(plain)
        plain = plain.replace(_SIGN, lambda sign: _SIGNS[sign[0]])
        plain = _without_overbars(plain).replace(_BULLET, " ")
    if "`" in plain.text or "**" in plain.text:
        plain = plain.replace(_MARKDOWN, "")
    return plain.replace(_FULL_STOP, "") if "." in plain.text else plain


def _with_ordinary_letters(plain: PlainText) -> PlainText:
    letters = re.findall(_MATHS_LETTER, plain.text)
    pair = rf"({_MATHS_LETTER})\1"
    # A PDF that was made from Word or PowerPoint gives each of these letters twice.
    all_doubled = len(letters) > 2 and len(re.findall(pair, plain.text)) * 2 == len(letters)
    return plain.replace(pair if all_doubled else _MATHS_LETTER, _ordinary_letter)


def _ordinary_letter(found: re.Match[str]) -> str:
    """Look the letter up in Unicode's own table. Its entry for 𝑥 is `<font> 0078`."""
    entry = unicodedata.decomposition(found[0][0])
    return chr(int(entry.split()[-1], 16)) if entry else found[0]


def _without_overbars(plain: PlainText) -> PlainText:
    plain = plain.replace(_READY_MADE_BAR, lambda found: unicodedata.normalize("NFD", found[0]))
    plain = plain.replace(_LOOSE_BAR, lambda found: (found["after"] or found["before"]) + "\u0305")
    # A bar that is typed after x1 lands on the 1, but it negates the whole name.
    plain = plain.replace(_BARRED_INDEX, lambda found: "\u0305" + re.sub(_BAR, "", found[0]))
    has_products = "+" in plain.text

    def negated(found: re.Match[str]) -> str:
        signs = "¬¬" if re.search(f"{_BAR}{{2}}", found[0]) else "¬"
        under = re.sub(_BAR, "", found[0])
        if not re.fullmatch(r"\w+", under):
            return f"{signs}({under})"
        if has_products and not under.isdigit():  # Where + means 'or', each letter is a variable.
            return re.sub(r"(?=[^\W\d_])", signs, under)
        return signs + under

    return plain.replace(_BARRED, negated)
