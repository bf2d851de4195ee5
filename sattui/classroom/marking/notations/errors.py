"""Says why a word of an answer cannot be read, and what could stand in its place."""

import re

from sattui.classroom.marking.notations.scanner import Scanner, Unreadable
from sattui.classroom.marking.written import WrittenAnswer
from sattui.formula.cnf import NEGATIONS
from sattui.support.errors import InputError

_WIDEST_QUOTE = 40
_WORD = re.compile(r"[^\s,;]*")
_LETTERS_BEFORE = re.compile(r"[^\s,;]{0,40}$")


def input_error(
    unreadable: Unreadable, answer: WrittenAnswer, scanner: Scanner, sample: str
) -> InputError:
    """Return the error for `unreadable`. `sample` is a sentence that shows a right line."""
    start, end, cause = unreadable.start, unreadable.end, unreadable.cause
    if not cause:
        text = answer.plain.text
        if text.startswith("^", start) and (
            before := _LETTERS_BEFORE.search(text, max(0, start - 40), start)
        ):
            start = before.start()
        word = _WORD.match(text, start)
        assert word  # The pattern also matches the empty text.
        end, cause = word.end(), _cause(word[0], scanner)
    return answer.error(start, end, f"{cause}. {sample}")


def _cause(word: str, scanner: Scanner) -> str:
    if not word:
        return "something is missing here"
    name, caret, reason = word[:_WIDEST_QUOTE].lstrip(NEGATIONS).partition("^")
    if name.startswith('event"'):
        return "JSON cannot be marked: leave out --json"
    if name.startswith("\\"):
        return f"'{name}' is a LaTeX command that sattui does not know"
    if name and caret and scanner.literal_parser.named(name):
        return f"'{reason}' is no reason: write D, BK, UP, P or the number of a clause"
    if caret or name.isdigit():
        return f"no clause has a variable '{name}'"
    quoted = name or word[:_WIDEST_QUOTE]
    return f"'{quoted}' is no variable of the formula, nor a word that sattui knows"
