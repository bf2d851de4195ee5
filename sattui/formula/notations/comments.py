"""This module takes the comments and the sentences out of a text, and keeps what they say."""

import re
from collections.abc import Container
from itertools import count, takewhile

from sattui.formula.notations.labels import LABEL_NAME
from sattui.formula.notations.program_syntax import is_s_expression
from sattui.formula.notations.signs import BINARY_OPERATOR, end_of_previous
from sattui.formula.text.diagnostics import Diagnostics
from sattui.formula.text.plain_text import Edit, PlainText
from sattui.formula.text.tokens import KEYWORDS, NAME, NOT

_COMMENT = r"(?:(?<!\\)#|//)[#/]*|^[ \t]*%+"
# These words begin the heading or the first sentence of an exercise. A title may also stand alone.
_TITLES = (
    "Exercise|Example|Homework|Formula|Clauses|CNF"
    "|Aufgabe|Beispiel|Klauseln|Exercice|Exemple|Ejercicio|Ejemplo|Exercici|Esercizio"
)
_OPENERS = f"{_TITLES}|Problem|Question|Assignment|Task|Consider|Given|Let|Is"
_OPENER = re.compile(rf"\s*(?:{_OPENERS})\b")
_WORDS_LINE = re.compile(r"(?m)^[ \t]*[^\W\d_][\w \t,.:?()'’\"-]*$")
_TWO_WORDS = re.compile(r"(?<![\w'-])([\w']+),? +(?=([\w']+))")
_LONG_WORD = re.compile(r"(?<!\w)[^\W\d_]{3,}(?!\w)")
# This pattern finds the words before a formula on the same line, as in `Let F = ...`.
_INTRODUCTION = re.compile(
    rf"""(?mx) ^[ \t]* (?:{_OPENERS}) (?![ ]+(?i:and|or|xor|iff|implies)\b)
    (?: [ ,.]+ (?: [A-Za-z]{{2,}} | [0-9]+ | a(?=[ ][a-z]{{3}}) ) (?!\w|[ ]*:?=) ){{0,30}}
    (?: [ ]?:(?!=) | \.?[ ]+(?=[({{\[¬]|{LABEL_NAME}[ ]*:?=) )"""
)
_CONCLUSION = re.compile(r"(?i)(?<!negated )\b(conclusion|goal|query|therefore|prove)\b")


def without_comments(plain: PlainText) -> tuple[PlainText, dict[int, str]]:
    """Return `plain` without comments, and by line number those that had a line of their own."""
    markers = f"{_COMMENT}|;+" if is_s_expression(re.sub("#.*", "", plain.text)) else _COMMENT
    own_lines = {}
    edits = []
    for comment in re.finditer(rf"(?m)(?:{markers})(.*)", plain.text):
        start = plain.text.rfind("\n", 0, comment.start()) + 1
        if not plain.text[start : comment.start()].strip():
            own_lines[plain.line_at(comment.start())] = comment[1].strip()
        edits.append(Edit(*comment.span(), ""))
    return plain.edited(edits), own_lines


def without_sentences(
    plain: PlainText, diagnostics: Diagnostics
) -> tuple[PlainText, dict[int, str]]:
    """Return `plain` without its headings and sentences, and these by line number."""
    candidates = [line for line in _WORDS_LINE.finditer(plain.text) if _may_be_sentence(line[0])]
    rest = plain.edited(Edit(*line.span(), "") for line in candidates).text
    found = []
    if candidates and rest.strip():
        variables = set(_LONG_WORD.findall(rest)) - KEYWORDS
        is_logic = BINARY_OPERATOR.search(rest) is not None or "{" in rest
        found = [line for line in candidates if _is_sentence(line, variables, is_logic)]
        first = candidates[0]
        if first not in found and _is_first(first) and _looks_like_title(first[0], variables):
            message = "this line is read as a clause; if it is a heading, begin it with #"
            diagnostics.warn(plain.line_at(first.start()), message)
    sentences = {plain.line_at(line.end() - 1): line[0].strip() for line in found}
    plain = plain.edited(Edit(*line.span(), "") for line in found)
    for introduction in _INTRODUCTION.finditer(plain.text):
        sentences[plain.line_at(introduction.end() - 1)] = introduction[0].strip()
    if unmarked := [line for line, words in sentences.items() if words[-1] not in ":?"]:
        diagnostics.notes += (f"the words on line {min(unmarked)} are read as a heading",)
    for line, words in sentences.items():
        if warn_of_conclusion(words, line, diagnostics):
            break
    return plain.replace(_INTRODUCTION, ""), sentences


def warn_of_conclusion(words: str, line: int, diagnostics: Diagnostics) -> bool:
    """Warn if `words` announce a conclusion, which a solver needs in negated form."""
    if not _CONCLUSION.search(words):
        return False
    message = "every formula here is taken to be true; to prove a conclusion, write its negation"
    diagnostics.warn(line, f"{message}: it follows if the result is UNSAT")
    return True


def _may_be_sentence(line: str) -> bool:
    words = line.strip()
    if words[-1] in ":?":
        return not re.fullmatch(rf"{LABEL_NAME} ?:", words) or bool(_LONG_WORD.match(words))
    if not (words[0].isupper() and _LONG_WORD.search(words)) or re.search(r"(?<!\w)-\w|:", words):
        return False
    if not BINARY_OPERATOR.search(words) and not re.search(r"\w\(|\b[vVX]\b", words):
        return " " in words or bool(_OPENER.match(words))
    # `Rain or Snow` is a formula. A sentence has two other words side by side.
    operators = {*KEYWORDS, "v", "x"}
    pairs = _TWO_WORDS.findall(words.lower())
    return any(operators.isdisjoint(pair) for pair in pairs)


def _is_sentence(line: re.Match[str], variables: set[str], is_logic: bool) -> bool:
    """Decide about a line of words. `variables` has the long names in the rest of the text."""
    words = line[0].strip()
    if words[-1] in ":?":
        return True
    if variables.intersection(_LONG_WORD.findall(words)):
        return False
    if len(words.split()) == 1:
        return bool(re.fullmatch(_TITLES, words)) and _is_first(line)
    if is_logic:
        return bool(_OPENER.match(words) or re.search(r" [a-z]{2}", words))
    # Among named clauses, almost any line of words could be one more clause.
    return bool(_OPENER.match(words) and re.search(r" ([1-9]|the )", words))


def _is_first(line: re.Match[str]) -> bool:
    return end_of_previous(line.string, line.start()) == 0


def _looks_like_title(line: str, variables: set[str]) -> bool:
    return not variables and len(_LONG_WORD.findall(line)) > 1


def opening_lines(comments: Container[int], text: str) -> list[int]:
    """Return the numbers of the comment lines with which `text` begins."""
    first = text.count("\n", 0, len(text) - len(text.lstrip())) + 1
    return list(takewhile(lambda line: line in comments, count(first)))


def is_commented_out(comment: str, variables: Container[str]) -> bool:
    """Return whether `comment` is a clause or a formula that its author has switched off."""
    words = re.findall(NAME, comment)
    known = [word for word in words if word in variables or re.fullmatch(r".[\d_]*", word)]
    others = [word for word in words if word.lower() not in KEYWORDS]
    if known and len(known) >= len(others):
        return True
    has_operator = re.search(rf"(?<![^\s(])[{NOT}]\w|[&|∧∨→↔]|[-=]>", comment) is not None
    return has_operator and bool(known) and len(known) >= len(others) - 1
