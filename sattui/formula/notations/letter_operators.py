"""This module reads the letter v as 'or', as in `(A v B) ^ ~C`. In such a text, ^ is 'and'.

The letter is also a common name of a variable. Its place in the text tells which it is.
"""

import re

from sattui.formula.notations.signs import BINARY_OPERATOR, OPERAND_START, OPERATOR_WORDS, TOKEN
from sattui.formula.text.diagnostics import Diagnostics
from sattui.formula.text.plain_text import Edit, PlainText
from sattui.formula.text.tokens import NOT

_SIGN_OF = {"v": "∨", "V": "∨", "Λ": "∧", "ʌ": "∧"}
_LETTER = re.compile(r"(?<!\w)[vVΛʌ](?!\w)")
_OPERAND_FOLLOWS = re.compile(
    rf"[ \t]*(?!(?:X|0|(?i:{'|'.join(sorted(OPERATOR_WORDS))}))\s+\S|0\s*\Z){OPERAND_START}"
)
# In `(Av~B)` and `(pvq)v(r)`, no space stands around the letter.
_JOINED_WORD = re.compile(r"(?<!\w)(?:(?<=\))v)?[^\W\dv]\d*(?:v[^\W\dv]\d*)*v?(?![\w'])")
_JOINED_EVIDENCE = re.compile(r"(?<!\w)(?:[^\W\dv]\d*v)+[~¬(]|\)v[^\W\dv]\d*(?![^\Wv])")


def with_or_signs(plain: PlainText, diagnostics: Diagnostics) -> PlainText:
    """Return `plain` with ∨ for each v that means 'or', and then with ∧ for each ^."""
    if _JOINED_EVIDENCE.search(plain.text):
        plain = plain.replace(_JOINED_WORD, lambda word: word[0].replace("v", " v "))
    if not _LETTER.search(plain.text):
        return plain
    has_operators = BINARY_OPERATOR.search(plain.text) is not None
    letters = _letters_after_operands(plain.text, may_wrap=has_operators)
    if not letters or not (has_operators or _joins_every_clause(plain.text, letters)):
        return plain
    if not has_operators:
        letter = letters[0][0]
        meaning = "or" if _SIGN_OF[letter] == "∨" else "and"
        diagnostics.notes += (f"the letter {letter} is read as '{meaning}', not as a variable",)
    plain = plain.edited(Edit(*letter.span(), _SIGN_OF[letter[0]]) for letter in letters)
    if not any(_SIGN_OF[letter[0]] == "∨" for letter in letters):
        return plain
    if "^" in plain.text and re.search(r"[&∧]|/\\", plain.text):
        line = plain.line_at(plain.text.index("^"))
        diagnostics.warn(line, "beside v for 'or', ^ is read as 'and'; for xor, write xor or ⊕")
    return plain.replace(r"\^", "∧")


def _letters_after_operands(text: str, may_wrap: bool) -> list[re.Match[str]]:
    """Return the letters that stand where only an operator can. `may_wrap` allows a line end."""
    letters = []
    after_operand = False
    on_new_line = False
    for token in TOKEN.finditer(text):
        word = token[0]
        if word == "\n":
            on_new_line = True
            continue
        is_operator = word.lower() in OPERATOR_WORDS or word.lower() == "not"
        if after_operand and word in _SIGN_OF:
            operand_follows = _OPERAND_FOLLOWS.match(text, token.end()) is not None
            sides = [not on_new_line, operand_follows]
            if all(sides) or (may_wrap and any(sides)):
                letters.append(token)
                is_operator = True
        elif after_operand and word == "X" and may_wrap:
            is_operator = not on_new_line or not _LETTER.match(text, token.end() + 1)  # X is xor.
        after_operand = (bool(token["word"]) or word in ")]}⊤⊥") and not is_operator
        on_new_line = False
    return letters


def _joins_every_clause(text: str, letters: list[re.Match[str]]) -> bool:
    """Return whether a text that has no other operator uses `letters` as operators.

    The line `u v w` is a clause of three variables, and so is `a v b` beside the line `a -c`.
    """
    characters = list(text)
    for letter in letters:
        characters[letter.start()] = "∨"
    rest = "".join(characters)
    used = "".join({letter[0] for letter in letters})
    if re.search(rf"(?<!\w)[{used}](?!\w)|[\w'\]}}][ \t]+(?:[{NOT}][ \t]*)?\w", rest):
        return False
    has_neighbours = re.search(r"(?i)(?<!\w)[uw](?!\w)", rest) is not None
    is_unmistakable = re.search(r"∨[^\n∨]*∨|[()]", rest) is not None
    return is_unmistakable or not has_neighbours or len(letters) > 2
