"""This module reads Boolean algebra, as in `(A + B')(C + D)`.

There + is 'or', a prime is 'not', and two factors side by side are joined by 'and'.
"""

import re

from sattui.formula.notations.signs import NEGATION, OPERATOR_WORDS, TOKEN
from sattui.formula.text.diagnostics import Diagnostics, quoted
from sattui.formula.text.plain_text import Edit, PlainText
from sattui.formula.text.tokens import KEYWORDS

_PRIMES = "'′’"
_SIGNS = {"+": "∨", "*": "∧", "·": "∧", ".": "∧"}
_MAY_BE_ALGEBRA = re.compile(rf"[+*·]|\)(?:[{_PRIMES}]|[ \t.]*[~¬!]?\()")
_FACTOR = re.compile(rf"([^\W\d_](?:_?\d+)?)([{_PRIMES}]*)")
_ARGUMENTS = re.compile(r"\([\w ]*[,)]")  # The brackets of f(a) and g(a, b) hold no sum.


def without_algebra(plain: PlainText, diagnostics: Diagnostics) -> PlainText:
    """Return `plain` with the usual signs, if it is written in Boolean algebra."""
    if not _MAY_BE_ALGEBRA.search(plain.text):
        return plain
    tokens = list(TOKEN.finditer(plain.text))
    has_signs = any(token[0] in ("+", "*", "·", *_PRIMES) for token in tokens)
    if not has_signs and not re.search(r"\)[ \t.]*[~¬!]?\(", plain.text):
        return plain  # The + is part of an index, as in x_{i+1}.
    if has_signs and (relation := re.search(r"(?<![<=])=(?![=>])|≠", plain.text)):
        cause = "sattui has no arithmetic, and + means 'or'; between formulas, write <-> for ="
        raise plain.error(relation.start(), cause)
    words = _Words(plain, tokens, diagnostics, has_signs)
    return plain.edited(_edits(plain.text, tokens, words))


def _edits(text: str, tokens: list[re.Match[str]], words: "_Words") -> list[Edit]:
    edits: list[Edit] = []
    opened: list[int] = []  # This holds the index of the edit for each open bracket.
    last_opened = None  # This is that index for the bracket that the previous token closed.
    after_operand = False
    for token in tokens:
        word = token[0]
        is_operand = bool(token["word"]) and word.lower() not in {*OPERATOR_WORDS, "not"}
        begins_operand = is_operand or word in "([~¬∼" or (word == "!" and words.has_signs)
        is_call = text[token.start() - 1].isalnum() and _ARGUMENTS.match(text, token.start())
        # Without a sign of the algebra, only two brackets may stand side by side.
        may_join = words.has_signs or (last_opened is not None and not is_operand)
        if after_operand and begins_operand and may_join and not is_call:
            edits.append(Edit(token.start(), token.start(), "∧"))
        if word in _PRIMES and last_opened is not None:
            edits[last_opened] = edits[last_opened]._replace(text="¬" + edits[last_opened].text)
            edits.append(Edit(*token.span(), ""))
            continue
        last_opened = opened.pop() if word in ")]" and opened else None
        if word in "([":
            opened.append(len(edits))
            edits.append(Edit(*token.span(), word))
        elif word in _SIGNS:
            edits.append(Edit(*token.span(), _SIGNS[word]))
        elif is_operand:
            edits.append(Edit(*token.span(), words.spelled(token)))
        after_operand = is_operand or word in ")]"
    return edits


class _Words:
    """_Words decides which words of a text are products, such as AB', and which are names."""

    def __init__(
        self,
        plain: PlainText,
        tokens: list[re.Match[str]],
        diagnostics: Diagnostics,
        has_signs: bool,
    ) -> None:
        self.has_signs = has_signs
        self._plain = plain
        self._diagnostics = diagnostics
        self._has_warned = False
        self._primes_negate = has_signs or not NEGATION.search(plain.text)
        words = {token[0].rstrip(_PRIMES) for token in tokens if token["word"]}
        self._single = {word for word in words if _FACTOR.fullmatch(word)}
        self._has_products = any(re.search(rf"[{_PRIMES}][^\W\d]", word) for word in words)

    def spelled(self, token: re.Match[str]) -> str:
        """Return a word with the usual signs: `A'B` is `¬A∧B`."""
        if not self._primes_negate:
            return token[0]
        parts = token[0].split(".") if self.has_signs and "{" not in token[0] else [token[0]]
        factors = [factor for part in parts for factor in self._factors(part, token.start())]
        return "∧".join("¬" * len(primes) + name for name, primes in factors)

    def _factors(self, word: str, position: int) -> list[tuple[str, str]]:
        """Return the name and the primes of each factor of `word`."""
        name = word.rstrip(_PRIMES)
        whole = [(name, word[len(name) :])]
        factors = _FACTOR.findall(word)
        is_divisible = len(factors) > 1 and "".join(map("".join, factors)) == word
        if not (self.has_signs and is_divisible) or name.lower() in KEYWORDS:
            return whole
        letters = [letter for letter, _ in factors]
        if self._has_products or self._single.issuperset(letters):
            return factors
        is_short = len(letters) <= 3
        if is_short and (name.isupper() or self._single.intersection(letters)):
            product = quoted(" ∧ ".join(letters))
            self._warn(
                position, f"{quoted(name)} is read as {product}; as one name, it needs | for +"
            )
            return factors
        if len(letters) == 2 or name.isupper():
            product = quoted(" ".join(letters))
            self._warn(position, f"{quoted(name)} is read as one name; for 'and', write {product}")
        return whole

    def _warn(self, position: int, message: str) -> None:
        if not self._has_warned:
            self._diagnostics.warn(self._plain.line_at(position), message)
        self._has_warned = True
