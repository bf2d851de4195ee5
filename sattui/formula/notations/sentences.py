"""This module takes an exercise's own words out of a text: its heading, and its question.

A line of words could also be a clause with long names. So words are dropped only if they end in a
colon, or cannot be a part of the formula. A note then tells the user which lines they were on.
"""

import re

from sattui.formula.notations.labels import LABEL_NAME
from sattui.formula.notations.signs import BINARY_OPERATOR, OPERATOR_WORDS, end_of_previous
from sattui.formula.text.diagnostics import Diagnostics
from sattui.formula.text.plain_text import Edit, PlainText
from sattui.formula.text.tokens import KEYWORDS

# These words begin the heading or the first sentence of an exercise. A title may also stand alone.
_TITLES = (
    "Exercise|Example|Homework|Formula|Clauses|CNF"
    "|Aufgabe|Beispiel|Klauseln|Exercice|Exemple|Ejercicio|Ejemplo|Exercici|Esercizio"
)
_OPENERS = f"{_TITLES}|Problem|Question|Assignment|Task|Consider|Given|Let|Is"
_OPENER = re.compile(rf"\s*(?:{_OPENERS})\b")
_OPERATOR_WORD = rf"(?i:{'|'.join(sorted(OPERATOR_WORDS))})\b"
_WORDS_LINE = re.compile(r"(?m)^[ \t]*[^\W\d_][\w \t,.:;?()<'’\"-]*$")
_TWO_WORDS = re.compile(r"(?<![\w'-])([\w']+),? +(?=([\w']+))")
_LONG_WORD = re.compile(r"(?<!\w)[^\W\d_]{3,}(?!\w)")
_SMALL_WORD = re.compile(r" (?:the|is|are|with|that|whether|using|your) ")
# This pattern finds the words before a formula on the same line, as in `Let F = ...`.
_INTRODUCTION = re.compile(
    rf"""(?mx) ^[ \t]*
    (?: (?:{_OPENERS}) | (?!(?i:not)\b) [A-Z][A-Za-z]+ (?=[ ](?!(?i:not)\b)[A-Za-z]{{2,}}[ :]) )
    (?![ ]+{_OPERATOR_WORD})
    (?: [ ,.]+ (?: [A-Za-z]{{2,}} | [0-9]+ | a(?=[ ][a-z]{{3}}) ) (?!\w|[ ]*:?=) ){{0,30}}
    (?: [ ]?:(?!=) | \.?[ ]+(?= [({{\[] | ¬.{{0,40}}[∨∧→] | {LABEL_NAME}[ ]*:?= ) )"""
)
# This pattern finds the question after a formula on the same line, as in `... . Is F satisfiable?`.
_QUESTION = re.compile(
    r"(?m)(?<=[\w)}\]])[ ]?(?:\.[ ]+(?P<words>[A-Z][a-z]+[ ][\w ,.:?<'’-]{1,300})|\?[ \t]*)$"
    r"|(?<=[)}\]])[ ]+(?P<ending>(?:is[ ])?(?:un)?satisfiable[.?]?)[ \t]*$"
)
_CONCLUSION = re.compile(
    r"(?i)(?<!negated )\b(conclusion|goal|query|therefore|prove|valid|tautology)\b"
)


def without_sentences(
    plain: PlainText, diagnostics: Diagnostics
) -> tuple[PlainText, dict[int, str]]:
    """Return `plain` without its headings and sentences, and these by line number."""
    found = _lines_of_words(plain, diagnostics)
    sentences = {plain.line_at(line.end() - 1): line[0].strip() for line in found}
    plain = plain.edited(Edit(*line.span(), "") for line in found)
    for pattern in (_INTRODUCTION, _QUESTION):
        for words in pattern.finditer(plain.text):
            sentences[plain.line_at(words.end() - 1)] = words[0].strip()
        plain = plain.replace(pattern, "")
    unmarked = sorted(line for line, words in sentences.items() if words[-1] not in ":?")
    if unmarked:
        lines = ", ".join(map(str, unmarked[:5])) + (" and more" if unmarked[5:] else "")
        place = f"lines {lines}" if unmarked[1:] else f"line {lines}"
        diagnostics.notes += (f"the words on {place} are not read as a part of the formula",)
    for line, sentence in sentences.items():
        if warn_of_conclusion(sentence, line, diagnostics):
            break
    return plain, sentences


def warn_of_conclusion(words: str, line: int, diagnostics: Diagnostics) -> bool:
    """Warn if `words` announce a conclusion, which a solver needs in negated form."""
    if not _CONCLUSION.search(words):
        return False
    message = "every formula here is taken to be true; to prove a conclusion, write its negation"
    diagnostics.warn(line, f"{message}: it follows if the result is UNSAT")
    return True


def _lines_of_words(plain: PlainText, diagnostics: Diagnostics) -> list[re.Match[str]]:
    """Return the whole lines that are no part of the formula."""
    candidates = [line for line in _WORDS_LINE.finditer(plain.text) if _may_be_sentence(line[0])]
    rest = plain.edited(Edit(*line.span(), "") for line in candidates).text
    if not candidates or not rest.strip():
        return []
    rest = _QUESTION.sub("", _INTRODUCTION.sub("", rest))
    variables = set(_LONG_WORD.findall(rest)) - KEYWORDS
    is_logic = BINARY_OPERATOR.search(rest) is not None or "{" in rest
    found = [line for line in candidates if _is_sentence(line, variables, is_logic)]
    first = candidates[0]
    is_kept = not found or found[0] is not first
    if is_kept and _is_first(first) and _looks_like_title(first[0], variables):
        message = "this line is read as a clause; if it is a heading, begin it with #"
        diagnostics.warn(plain.line_at(first.start()), message)
    return found


def _may_be_sentence(line: str) -> bool:
    words = line.strip()
    if words[-1] in ":?":
        is_question_of_logic = words[-1] == "?" and not _has_two_plain_words(words)
        is_label = re.fullmatch(rf"{LABEL_NAME} ?:", words) and not _LONG_WORD.match(words)
        return not (is_label or (is_question_of_logic and " " in words))
    if re.search(r"(?<!\w)-\w|<-|:| 0$", words) or not _LONG_WORD.search(words):
        return False
    if not (words[0].isupper() or _SMALL_WORD.search(words)) or words.startswith("c "):
        return False
    if not BINARY_OPERATOR.search(words) and not re.search(r"\w\(|\b[vVX]\b", words):
        return " " in words or bool(_OPENER.match(words))
    return _has_two_plain_words(words)


def _has_two_plain_words(words: str) -> bool:
    """`Rain or Snow` is a formula. A sentence has two words side by side that are no operators."""
    operators = {*KEYWORDS, "v", "x"}
    return any(operators.isdisjoint(pair) for pair in _TWO_WORDS.findall(words.lower()))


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
        return bool(_OPENER.match(words) or re.search(rf" (?:[a-z]{{2}}|{_TITLES})", words))
    # Among named clauses, almost any line of words could be one more clause.
    return bool(_OPENER.match(words) and re.search(r" ([1-9]|the )", words))


def _is_first(line: re.Match[str]) -> bool:
    return end_of_previous(line.string, line.start()) == 0


def _looks_like_title(line: str, variables: set[str]) -> bool:
    return not variables and len(_LONG_WORD.findall(line)) > 1
