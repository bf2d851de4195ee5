"""This module collects the terms of a formula's equalities, and checks how they are used."""

import re
import unicodedata
from collections.abc import Container, Sequence
from typing import NoReturn

from lark import Token

from sattui.formula.text.diagnostics import Diagnostics, quoted
from sattui.formula.text.plain_text import PlainText
from sattui.formula.text.tokens import MAX_NESTING, TOO_DEEP
from sattui.support.strings import plural
from sattui.theories.terms import Application

MAX_TERM_LENGTH = 10_000  # Each inner term is kept as a text too, so a longer one costs too much.
_POWER = re.compile(r"(?P<function>.+?)(?P<times>[¹²³⁴-⁹][⁰¹²³⁴-⁹]{0,8})")
_COMMA_OUTSIDE_INDEX = re.compile(r",(?![\w,.+-]*[}\]])")


class TermTable:
    """A TermTable knows the token at which each name and each function first appears."""

    def __init__(self, plain: PlainText, diagnostics: Diagnostics) -> None:
        self._plain = plain
        self._diagnostics = diagnostics
        self._names: dict[str, Token] = {}
        self._functions: dict[str, Token] = {}
        self._argument_counts: dict[str, int] = {}

    def spelled(self, term: Token) -> str:
        """Return the text of a term, which is a name or the result of `applied`."""
        if term.type != "WORD":
            return str(term)
        name = without_leading_zeros(term)
        self._names.setdefault(name, term)
        return name

    def applied(self, token: Token, parts: Sequence[Token]) -> Token:
        """Return one token for a whole function term. The term f³(a) is f(f(f(a)))."""
        arguments = [self.spelled(argument) for part in parts for argument in _at_commas(part)]
        function, times = str(token), 1
        if power := _POWER.fullmatch(token):
            function, times = power["function"], int(unicodedata.normalize("NFKC", power["times"]))
        if times > MAX_NESTING:
            self._refuse(token, TOO_DEEP)
        self._functions.setdefault(function, token)
        for _ in range(times):
            self._check_count(token, function, len(arguments))
            arguments = [str(Application(function, tuple(arguments)))]
            if len(arguments[0]) > MAX_TERM_LENGTH:
                self._refuse(token, f"a term has at most {MAX_TERM_LENGTH:,} characters")
        return Token.new_borrow_pos("APPLICATION", arguments[0], token)

    def check(self, variables: Container[str]) -> None:
        """Refuse a word that is used in two ways, and warn of names that may mean more."""
        for word, token in self._names.items():
            if word in variables:
                cause = f"{word} is both a truth value and a term of an equality"
                self._refuse(token, f"{cause}; between truth values, write <-> for =")
        for word, token in self._functions.items():
            if word in variables or word in self._names:
                self._refuse(token, f"{quoted(word)} is a function here, but elsewhere it is not")
        self._warn_of_numbers()
        self._warn_of_flat_powers()

    def _check_count(self, token: Token, function: str, count: int) -> None:
        usual = self._argument_counts.setdefault(function, count)
        if count != usual:
            here = f"{quoted(function)} has {plural(count, 'argument')} here"
            self._refuse(token, f"{here}, but elsewhere it has {usual}")

    def _warn_of_numbers(self) -> None:
        numbers = [token for token in self._names.values() if is_number(token)]
        if len(numbers) > 1 and (len(numbers) < len(self._names) or self._functions):
            a, b = numbers[:2]
            message = f"numbers are only names of terms here, so {a} and {b} can be equal"
            self._warn(b, f"{message} unless the formula says {a} != {b}")

    def _warn_of_flat_powers(self) -> None:
        """A PDF gives f3(a) for f³(a)."""
        for word, token in self._functions.items():
            flat = re.fullmatch(r"(\D+)([2-9])", word)
            if flat and self._argument_counts.get(flat[1]) == 1:
                reading = f"{quoted(word)} is read as a function of its own"
                self._warn(token, f"{reading}; to repeat {flat[1]}, write {flat[1]}^{flat[2]}(...)")
                return

    def _warn(self, token: Token, message: str) -> None:
        self._diagnostics.warn(self._plain.line_at(token.start_pos or 0), message)

    def _refuse(self, token: Token, cause: str) -> NoReturn:
        raise self._plain.error(token.start_pos or 0, cause)


def _at_commas(term: Token) -> list[Token]:
    """Elsewhere x1,2 is one name, but in g(x1,2) the comma parts two arguments."""
    if term.type != "WORD":
        return [term]
    return [term.update(value=name) for name in _COMMA_OUTSIDE_INDEX.split(term)]


def is_number(word: str) -> bool:
    return word[0] in "0123456789"


def without_leading_zeros(word: str) -> str:
    """The words 007 and 7 are the same number."""
    return (word.lstrip("0") or "0") if is_number(word) else str(word)
