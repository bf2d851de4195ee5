"""Finds the lines of `sattui solve` that start with c, s or v. A trace may be its whole output."""

import re

from sattui.classroom.marking.notations.vocabulary import TRAIL_WORD
from sattui.classroom.rules.literal_parser import LiteralParser
from sattui.formula.text.decode import normalise
from sattui.formula.text.plain_text import Edit, PlainText

ANSWER = re.compile(r"(?i)\s*s\s+(?P<result>(?:un)?satisfiable|unknown)\s*")
_TAGGED = re.compile(r"(?im)^[ \t]*([csv])(?:[ \t].*)?$")
_VALUES = re.compile(r"(?i)\s*v(?:\s+-?[0-9]+)+\s*")
_FROM_SOLVE = re.compile(r"(?m)^c (?:decisions: |model: | +[0-9.]+ s )")
_TEXTBOOK_TRAIL = re.compile(r"[csv] \(\w+\)[,;]")
_CLAUSE_SET = re.compile(r"\s*S\s*(?::?=\s*[{(]|[|\[]|is\s+(?:un|not\s+)?sat)")
_IS_A_STEP = re.compile(r"(?i)\s*c\s*(?:[=←↦@]|:=|\(\w+\)|is\s+(?:true|false))")
_COMMENT = re.compile(r"#|//|%")
_WORD = re.compile(r"[^\s,]\S*")


def without_remarks(
    text: str, source: str, literal_parser: LiteralParser, keeps_values: bool = False
) -> PlainText:
    """Drop the lines that say nothing about the answer. A variable may be named c, s or v."""
    text = normalise(text)
    from_solve = bool(_FROM_SOLVE.search(text))

    def is_remark(line: str, tag: str) -> bool:
        if ANSWER.fullmatch(line) or (keeps_values and tag in "vV"):
            return False
        if not literal_parser.named(tag):
            return not _CLAUSE_SET.match(line)
        if from_solve:
            return not _TEXTBOOK_TRAIL.match(line)
        return bool(_VALUES.fullmatch(line))

    dropped = (line for line in _TAGGED.finditer(text) if is_remark(line[0], line[1]))
    return PlainText(text, source).edited(Edit(*line.span(), "") for line in dropped)


def may_be_remark(line: str, literal_parser: LiteralParser) -> bool:
    """Tell whether a line starts with the variable c, and at least half of the rest is no trail."""
    tagged = _TAGGED.match(line)
    if not tagged or tagged[1] not in "cC" or _IS_A_STEP.match(line):
        return False
    starts = [word.start() for word in _WORD.finditer(_COMMENT.split(line)[0])][1:]
    understood = [
        start
        for start in starts
        if literal_parser.read(line, start)
        or TRAIL_WORD.match(line, start)
        or line[start].isdigit()
    ]
    return 2 * len(understood) <= len(starts)
