"""Tells a word of the vocabulary from a variable or a clause that has the same name."""

import re

from sattui.classroom.marking.notations import clauses
from sattui.classroom.marking.notations.row_steps import RowSteps
from sattui.classroom.marking.notations.scanner import Scanner
from sattui.classroom.marking.notations.vocabulary import (
    NOTHING,
    TRAIL_WORD,
    VERBS,
    Phrase,
    phrase_at,
)
from sattui.classroom.marking.steps import Kind, Wording

_COLON = re.compile(r"\s*:")
_ANNOTATION = re.compile(r"\s*(?:[(=@]|:=)")
_CLAUSE_NUMBER = re.compile(r"\s+[0-9]+(?![\w^])")
_ENDS_LINE = re.compile(r"[ \t,;.]*(?:$|#|//|%)")


def next_phrase(scanner: Scanner, row: RowSteps) -> Phrase | None:
    """Return the phrase that comes next, unless its words are a variable or a clause here."""
    phrase = phrase_at(scanner.text, scanner.position)
    if phrase is None or _is_variable(scanner, row, phrase):
        return None
    with scanner.looking_ahead():
        is_clause = clauses.clause_name(scanner) and scanner.position >= phrase.end
    return None if is_clause else phrase


def _is_variable(scanner: Scanner, row: RowSteps, phrase: Phrase) -> bool:
    parsed = scanner.parsed_at(scanner.position)
    with scanner.looking_ahead():
        written = scanner.literal()
    if written is None:
        return False
    if parsed is None or parsed.reason is not None or parsed.end > phrase.end:
        return True  # Without `parsed`, the literal is one such as I(p) = T.
    if parsed.end < phrase.end:
        return False
    if written.link is not None:
        return True
    if TRAIL_WORD.fullmatch(phrase.words) and _CLAUSE_NUMBER.match(scanner.text, phrase.end):
        return False
    if phrase.meaning == NOTHING:
        return phrase.words != "I" or scanner.literal_parser.is_name("I")
    if phrase.meaning in (Kind.STATE, Kind.REMAINING) or _COLON.match(scanner.text, phrase.end):
        return row.verb is not None
    if phrase.meaning in VERBS and row.open_brackets and row.latest_of(Kind.LITERAL):
        return False
    if row.verb or row.lasting_reason or _ANNOTATION.match(scanner.text, phrase.end):
        return True
    if TRAIL_WORD.fullmatch(phrase.words):
        # In a trail, these words come only at the end of a line.
        latest = row.latest
        follows_word = (
            latest and latest.kind is not Kind.LITERAL and latest.wording is Wording.TRAIL
        )
        return not (follows_word or _ENDS_LINE.match(scanner.text, phrase.end))
    return True
