"""Reads a trace into steps. Each step records its place in the file. None is checked here."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from sattui.classroom.rules.literal_parser import LiteralParser, ParsedLiteral, Reason
from sattui.explain.markup import width
from sattui.formula.cnf import NEGATIONS, Formula
from sattui.support.errors import InputError
from sattui.support.strings import printable

_KEYWORD = re.compile(
    r"""(?ix)
    (?: (?P<fail> fail | conflict ) (?: [\s:]* (?:clause\s*|c_?)? (?P<false> [0-9]{1,18} ) )?
      | (?: (?P<learned> learn(?:ed|t)? ) | (?P<theory> theory ) | (?P<blocking> blocking ) )
        (?: \s* (?:c_?)? (?P<added> [0-9]{1,18} )? \s* (?P<colon> [:=] ) )?
      | (?P<back> backtrack | backjump | bkjmp | bt )
        (?: [\s:]* (?:to\s+)? (?:level\s+)? (?P<level> [0-9]{1,18} )
            (?= [\s,;.]* (?:$|[\#%]|//) ) )?
      | (?P<restart> restart )
      | (?P<sat> sat(?:isfiable)? )
      | (?P<unsat> unsat(?:isfiable)? )
      | (?P<exhausted> no \s+ more \s+ models )
    )
    (?(colon) | (?= $ | [\s,;.!\#%] | // ) )"""
)
_KINDS = ("fail", "learned", "theory", "blocking", "back", "restart", "sat", "unsat", "exhausted")
_KINDS_WITH_CLAUSE = ("learned", "theory", "blocking")
_LINE_NUMBER = re.compile(r"\s*[0-9]+[.):](?=\s+\S)")  # An exported handout numbers its lines.
_WORD = re.compile(r"[^\s,]\S*")
_COMMENT = re.compile(r"#|//|%")
_PUNCTUATION = re.compile(r"[;.!|]|->|→|=>")
_CLAUSE_PUNCTUATION = re.compile(r"(?i)[(){}\[\]∨]|\\/|(?:or|v)\b|0\b(?![\s,]*[-0-9])")
# A trace may be the whole output of `sattui solve`, with lines that start with c, s or v.
_ANSWER = re.compile(r"(?i)\s*(?:s\s+(?:(?:un)?satisfiable|unknown)|v(?:\s+-?[0-9]+)+)\s*")
_TAGGED = re.compile(r"(?i)\s*([csv])(?:\s|$)")
_FROM_SOLVE = re.compile(r"(?m)^c (?:decisions: |model: | +[0-9.]+ s )")
_EVENT_LIST_WORDS = ("D:", "UP:", "BT:", "BKJMP:", '{"event":')

# These widths are in characters.
EXCERPT_WIDTH = 76
_WIDEST_STEP = EXCERPT_WIDTH - 20
_SHOWN_AFTER_STEP = 8
_WIDEST_QUOTE = 40


@dataclass(slots=True)
class Step:
    """One literal of a trace, or one keyword with what belongs to it."""

    kind: str  # The kind is "literal", or one of _KINDS.
    line: int  # Lines count from 1.
    start: int
    end: int
    lit: int = 0
    reason: Reason = None
    number: int | None = None  # This is a level, or a clause's number as it was typed.
    lits: tuple[int, ...] = ()


@dataclass(frozen=True)
class Trace:
    """The text of a trace, and the steps that were read from it."""

    source: str
    lines: list[str]
    steps: list[Step]

    def text(self, step: Step) -> str:
        return self.lines[step.line - 1][step.start : step.end]

    def excerpt(self, step: Step) -> str:
        return _excerpt(self.lines[step.line - 1], step.start, step.end)


def _excerpt(line: str, start: int, end: int) -> str:
    """Return the part of `line` around a step, and a second line with carets under the step."""
    end = min(end, start + _WIDEST_STEP)
    first = 0
    if len(line) > EXCERPT_WIDTH:
        first = max(0, end + _SHOWN_AFTER_STEP - EXCERPT_WIDTH)
    last = first + EXCERPT_WIDTH
    line = line.replace("\t", " ")
    before = printable(line[first:start])
    step = printable(line[start:end])
    after = printable(line[end:last])
    if first > 0:
        before = "..." + before
    if last < len(line):
        after += "..."
    carets = " " * width(before) + "^" * max(1, width(step))
    return (before + step + after).rstrip() + "\n" + carets


class TraceReader:
    """Reads traces of one formula."""

    def __init__(self, formula: Formula) -> None:
        self._literal_parser = LiteralParser(formula)
        # Each line repeats most of the line before, so words such as 5^3 are parsed only once.
        self._known: dict[str, ParsedLiteral] = {}

    def read(self, text: str, source: str) -> Trace:
        """Read a whole trace. Raise InputError at the first word that cannot be read."""
        lines = text.split("\n")
        steps: list[Step] = []
        from_solve = bool(_FROM_SOLVE.search(text))
        for number, line in enumerate(lines, 1):
            tag = _TAGGED.match(line)
            if tag and (from_solve or self._is_remark(line, tag[1])):
                continue
            steps += self._steps(line, number, source)
        return Trace(source, lines, steps)

    def clause(self, text: str) -> tuple[int, ...]:
        """Read a clause that is typed on its own, with or without LEARNED before it."""
        label = _KEYWORD.match(text)
        if not (label and label["learned"] and label["colon"]):
            text = f"LEARNED: {text}"
        first, *rest = self._steps(text, 1, "answer")
        if rest:
            raise InputError("answer", "write only the literals of the clause")
        return first.lits

    def _is_remark(self, line: str, tag: str) -> bool:
        """Return whether to skip a line that starts with c, s or v.

        A variable may have one of these names. If one is named c, the line is a comment only
        when at least half of its other words are not steps.
        """
        if not self._literal_parser.named(tag) or _ANSWER.fullmatch(line):
            return True
        if tag not in "cC":
            return False
        words = list(_WORD.finditer(_without_comment(line)))[1:]
        understood = [word for word in words if self._looks_like_step(line, word.start())]
        return 2 * len(understood) <= len(words)

    def _looks_like_step(self, line: str, start: int) -> bool:
        if self._literal_parser.read(line, start) or _KEYWORD.match(line, start):
            return True
        return line[start].isdigit()

    def _steps(self, line: str, number: int, source: str) -> Iterator[Step]:
        """Yield the steps on one line. `number` is the line's number in the file."""
        label = _LINE_NUMBER.match(line)
        place = label.end() if label else 0
        clause: Step | None = None  # The literals that follow belong to this step's clause.
        after_keyword = False
        while word := _WORD.search(line, place):
            start = word.start()
            if not clause and (known := self._known.get(word[0])):
                place = word.end()
                yield Step("literal", number, start, place, known.lit, known.reason)
                continue
            parsed = self._literal_parser.read(line, start, with_reason=not clause)
            keyword = _KEYWORD.match(line, start)
            if keyword and parsed and _is_name(keyword, parsed, bool(clause), after_keyword):
                keyword = None
            if keyword:
                step = _keyword_step(keyword, number)
                place = step.end
                after_keyword = True
                clause = step if step.kind in _KINDS_WITH_CLAUSE else None
                yield step
            elif parsed and clause:
                clause.lits += (parsed.lit,)
                clause.end = parsed.end
                place = parsed.end
            elif parsed:
                place = parsed.end
                if place == word.end() and "^" in word[0] and parsed.reason is not None:
                    self._known[word[0]] = parsed
                yield Step("literal", number, start, place, parsed.lit, parsed.reason)
            elif _COMMENT.match(line, start):
                return
            elif sign := _punctuation(line, start, bool(clause)):
                place = sign.end()
            else:
                cause = self._error_message(word[0], clause)
                raise InputError(source, cause, number, _excerpt(line, start, word.end()))

    def _error_message(self, word: str, clause: Step | None) -> str:
        """Say why `word` cannot be read, and if possible what to write in its place."""
        unsigned = word.rstrip(",;")[:_WIDEST_QUOTE].lstrip(NEGATIONS)
        name, caret, reason = unsigned.partition("^")
        if name in _EVENT_LIST_WORDS:
            return "this is an event list, and a trace is what `sattui solve --trail` prints"
        if name and caret and self._literal_parser.named(name):
            if clause:
                return "the literals of a clause have no reasons; start a new line after it"
            return f"'{reason}' is no reason: write D, BK, UP, P or the number of a clause"
        if clause and not clause.lits and clause.number is None and name.isdigit():
            return f"write the literals after a colon, as in {clause.kind.upper()} {name}: ..."
        if caret or name.isdigit() or clause:
            return f"no clause has a variable '{name}'"
        quoted = name or word[:_WIDEST_QUOTE]
        return f"'{quoted}' is no variable of the formula, nor a word such as FAIL"


def _is_name(
    keyword: re.Match[str], parsed: ParsedLiteral, in_clause: bool, after_keyword: bool
) -> bool:
    """Return whether a word that is both a keyword and a variable means the variable here."""
    line = keyword.string
    if parsed.reason is not None or parsed.end > keyword.end():
        return True
    if in_clause:
        # A keyword that follows a clause has a comma before it.
        return not line[: keyword.start()].rstrip().endswith(",")
    ends_line = not _without_comment(line[keyword.end() :]).strip(" \t,;.")
    keyword_is_longer = keyword.end() > parsed.end
    return not (after_keyword or ends_line or keyword_is_longer)


def _without_comment(text: str) -> str:
    return _COMMENT.split(text)[0]


def _keyword_step(keyword: re.Match[str], line: int) -> Step:
    typed = keyword["false"] or keyword["added"] or keyword["level"]
    kind = next(kind for kind in _KINDS if keyword[kind])
    return Step(kind, line, keyword.start(), keyword.end(), number=int(typed) if typed else None)


def _punctuation(line: str, start: int, in_clause: bool) -> re.Match[str] | None:
    """Match punctuation that the reader may skip, such as an arrow or a clause's brackets."""
    if line[start] == "!" and line[start + 1 : start + 2].strip():
        return None  # This "!" negates something that could not be read.
    if in_clause and (found := _CLAUSE_PUNCTUATION.match(line, start)):
        return found
    return _PUNCTUATION.match(line, start)
