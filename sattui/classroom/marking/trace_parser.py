"""Reading a trace into steps. Each knows its place in the file, and none is judged here."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from sattui.classroom.rules.literal_parser import LiteralParser, Reason, Spelled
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
_LINE_NUMBER = re.compile(r"\s*[0-9]+[.):](?=\s+\S)")  # as in an exported handout
_WORD = re.compile(r"[^\s,]\S*")
_COMMENT = re.compile(r"#|//|%")
_PUNCTUATION = re.compile(r"[;.!|]|->|→|=>")
_CLAUSE_PUNCTUATION = re.compile(r"(?i)[(){}\[\]∨]|\\/|(?:or|v)\b|0\b(?![\s,]*[-0-9])")
_ANSWER = re.compile(r"(?i)\s*(?:s\s+(?:(?:un)?satisfiable|unknown)|v(?:\s+-?[0-9]+)+)\s*")
_TAGGED = re.compile(r"(?i)\s*([csv])(?:\s|$)")
_FROM_SOLVE = re.compile(r"(?m)^c (?:decisions: |model: | +[0-9.]+ s )")
EXCERPT_WIDTH = 76


@dataclass(slots=True)
class Step:
    kind: str  # "literal", or one of _KINDS
    line: int  # from 1
    start: int
    end: int
    lit: int = 0
    reason: Reason = None
    number: int | None = None  # of a clause, as it was typed, or of a level
    lits: tuple[int, ...] = ()


@dataclass(frozen=True)
class Trace:
    source: str
    lines: list[str]
    steps: list[Step]

    def text(self, step: Step) -> str:
        return self.lines[step.line - 1][step.start : step.end]

    def excerpt(self, step: Step) -> str:
        return excerpt(self.lines[step.line - 1], step.start, step.end)


def excerpt(line: str, start: int, end: int) -> str:
    """The line, or the part of it around a step, and under it carets."""
    end = min(end, start + EXCERPT_WIDTH - 20)
    first = max(0, end + 8 - EXCERPT_WIDTH) if len(line) > EXCERPT_WIDTH else 0
    last = first + EXCERPT_WIDTH
    parts = line[first:start], line[start:end], line[end:last]
    before, step, after = (printable(part.replace("\t", " ")) for part in parts)
    before, after = "..." * (first > 0) + before, after + "..." * (last < len(line))
    return f"{before}{step}{after}".rstrip() + f"\n{' ' * width(before)}{'^' * max(1, width(step))}"


class TraceReader:
    def __init__(self, formula: Formula) -> None:
        self._spelling = LiteralParser(formula)
        self._known: dict[str, Spelled] = {}  # words with a reason: each line repeats most of them

    def read(self, text: str, source: str) -> Trace:
        lines = text.split("\n")
        steps: list[Step] = []
        from_solve = bool(_FROM_SOLVE.search(text))
        for number, line in enumerate(lines, 1):
            tag = _TAGGED.match(line)
            if not (tag and (from_solve or self._is_remark(line, tag[1]))):
                steps += self._steps(line, number, source)
        return Trace(source, lines, steps)

    def clause(self, text: str) -> tuple[int, ...]:
        """A clause that is typed on its own, with or without LEARNED before it."""
        labelled = (label := _KEYWORD.match(text)) and label["learned"] and label["colon"]
        first, *rest = self._steps(text if labelled else f"LEARNED: {text}", 1, "answer")
        if rest:
            raise InputError("answer", "write only the literals of the clause")
        return first.lits

    def _is_remark(self, line: str, tag: str) -> bool:
        """Whether to skip a line that starts with c, s or v. A variable may be so named."""
        if not self._spelling.named(tag) or _ANSWER.fullmatch(line):
            return True
        starts = [word.start() for word in _WORD.finditer(_COMMENT.split(line)[0])][1:]
        understood = sum(
            bool(self._spelling.read(line, at) or _KEYWORD.match(line, at) or line[at].isdigit())
            for at in starts
        )
        return tag in "cC" and understood * 2 <= len(starts)

    def _steps(self, line: str, number: int, source: str) -> Iterator[Step]:
        place = label.end() if (label := _LINE_NUMBER.match(line)) else 0
        clause, ended = None, False  # `clause` is the step whose literals are being read
        while word := _WORD.search(line, place):
            start = word.start()
            if not clause and (known := self._known.get(word[0])):
                place = word.end()
                yield Step("literal", number, start, place, known.lit, known.reason)
                continue
            spelled = self._spelling.read(line, start, with_reason=not clause)
            keyword = _KEYWORD.match(line, start)
            if keyword and not (spelled and _is_name(keyword, spelled, bool(clause), ended)):
                step = _keyword_step(keyword, number)
                place, ended = step.end, True
                clause = step if step.kind in ("learned", "theory", "blocking") else None
                yield step
            elif spelled and clause:
                clause.lits += (spelled.lit,)
                place = clause.end = spelled.end
            elif spelled:
                place = spelled.end
                if place == word.end() and "^" in word[0] and spelled.reason is not None:
                    self._known[word[0]] = spelled
                yield Step("literal", number, start, place, spelled.lit, spelled.reason)
            elif _COMMENT.match(line, start):
                return
            elif sign := _punctuation(line, start, bool(clause)):
                place = sign.end()
            else:
                cause = self._complaint(word[0], clause)
                raise InputError(source, cause, number, excerpt(line, start, word.end()))

    def _complaint(self, word: str, clause: Step | None) -> str:
        name, caret, reason = word.rstrip(",;")[:40].lstrip(NEGATIONS).partition("^")
        if name in ("D:", "UP:", "BT:", "BKJMP:", '{"event":'):
            return "this is an event list, and a trace is what `sattui solve --trail` prints"
        if name and caret and self._spelling.named(name):
            if clause:
                return "the literals of a clause have no reasons; start a new line after it"
            return f"'{reason}' is no reason: write D, BK, UP, P or the number of a clause"
        if clause and not clause.lits and clause.number is None and name.isdigit():
            return f"write the literals after a colon, as in {clause.kind.upper()} {name}: ..."
        if caret or name.isdigit() or clause:
            return f"no clause has a variable '{name}'"
        return f"'{name or word[:40]}' is no variable of the formula, nor a word such as FAIL"


def _is_name(keyword: re.Match[str], spelled: Spelled, in_clause: bool, ended: bool) -> bool:
    """Whether a word that is both a keyword and a variable stands for the variable here."""
    line, start = keyword.string, keyword.start()
    if spelled.reason is not None or spelled.end > keyword.end():
        return True
    if in_clause:
        return not line[:start].rstrip().endswith(",")
    last = not _COMMENT.split(line[keyword.end() :])[0].strip(" \t,;.")
    return not (ended or last or keyword.end() > spelled.end)


def _keyword_step(keyword: re.Match[str], line: int) -> Step:
    typed = keyword["false"] or keyword["added"] or keyword["level"]
    kind = next(filter(keyword.group, _KINDS))
    return Step(kind, line, keyword.start(), keyword.end(), number=int(typed) if typed else None)


def _punctuation(line: str, start: int, in_clause: bool) -> re.Match[str] | None:
    if line[start] == "!" and line[start + 1 : start + 2].strip():
        return None  # it negates something that could not be read
    found = _CLAUSE_PUNCTUATION.match(line, start) if in_clause else None
    return found or _PUNCTUATION.match(line, start)
