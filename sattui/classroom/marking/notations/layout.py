"""Finds the rows of an answer: it takes away headings, bullets and the numbers of lines."""

import re
from itertools import pairwise

from sattui.classroom.marking.notations.assignments import assignment
from sattui.classroom.marking.notations.remarks import ANSWER
from sattui.classroom.marking.notations.scanner import Cell, Scanner
from sattui.classroom.marking.notations.tables import Table, is_rule, table_headed_by
from sattui.classroom.marking.notations.trail_drawing import drawn_trail
from sattui.classroom.marking.notations.vocabulary import NOTHING, TRAIL_WORD, VERBS, phrase_at
from sattui.classroom.marking.steps import Kind
from sattui.classroom.marking.written import WrittenAnswer

_LINE_NUMBER = re.compile(r"(?i)\s*(?:[0-9]+[.):]|\([0-9]+\)|step\s+[0-9]+[.):]?)(?=\s+\S)")
_BARE_LINE_NUMBER = re.compile(r"\s*([0-9]{1,9})\s+(?=[^\s=:^0-9])")
_BULLET = re.compile(r"\s*[-*+>]\s+(?=\S)")
_IS_NO_TRAIL = re.compile(r"[=(@¬]")
_BEFORE_RULE = re.compile(r"(?:\s|[(\[:]|-+>|=+>|[→⇒⟹⟶⊢]|by(?!\w))*")
_LEADING_ARROW = re.compile(r"\s*(?:-+>|=+>|[→⇒⟹⟶⊢])?")
_TITLE = re.compile(
    r"""(?ix) \s* (?: (?: name | student | author | date | id | course | group ) \s* : .*
        | (?: (?: exercise | problem | question | task | homework | sheet | week | part )
              \s* [0-9.]* [a-z]? \b
            | \(?[a-z]\) | my | the | of | for | with | and | an? | run | trace | steps | solution
            | answer | execution | derivation | proof | refutation | conversion | dpll | cdcl
            | algorithm | search | table | events | trails? | abstract | [\s:.,()-] )+? ) \s* $"""
)
_LONGEST_TITLE = 80


def lines_of(answer: WrittenAnswer) -> list[Cell]:
    """Return the lines that are not empty."""
    lines = []
    start = 0
    for text in answer.plain.text.split("\n"):
        if text.strip():
            lines.append(Cell(text, start))
        start += len(text) + 1
    return lines


def is_title(line: Cell, scanner: Scanner) -> bool:
    """Tell whether a line is one such as `Exercise 3 (a)`, `DPLL trace:` or `Name: Ann`."""
    if len(line.text) > _LONGEST_TITLE or not _TITLE.match(line.text):
        return False
    long_words = re.findall(r"[^\W\d]{3,}", line.text)
    return bool(long_words) and not any(map(scanner.literal_parser.named, long_words))


class Layout:
    """`rows` has the cells of each row of a trace. `headings` has the lines that are left out."""

    def __init__(self, answer: WrittenAnswer, scanner: Scanner) -> None:
        self._scanner = scanner
        self.rows: list[list[Cell]] = []
        self.headings: list[int] = []
        self.solvers_answer: Cell | None = None  # This is a line such as `s SATISFIABLE`.
        self._find_rows(lines_of(answer))
        self._remove_bullets()
        self._remove_line_numbers()
        self._find_states()

    def _find_rows(self, lines: list[Cell]) -> None:
        table: Table | None = None
        place = 0
        while place < len(lines):
            line = lines[place]
            if drawn := drawn_trail(lines[place : place + 3]):
                self.rows += drawn
                place += 2
            elif ANSWER.fullmatch(line.text):
                self.solvers_answer = line
            elif is_rule(line.text) or is_title(line, self._scanner):
                self.headings.append(line.start)
            elif headed := table_headed_by(line, self._scanner.literal_parser.named):
                table = headed
                self.headings.append(line.start)
            elif not self.rows and self._is_free_title(line, lines[place + 1 : place + 4]):
                self.headings.append(line.start)
            else:
                cells = table.cells(line) if table else None
                self.rows.append([line] if cells is None else cells)
            place += 1
        self.rows = [row for row in self.rows if row]

    def _is_free_title(self, line: Cell, following: list[Cell]) -> bool:
        """Before the first step, a line in any words may be a title, if it is set like one."""
        named = self._scanner.literal_parser.named
        words = re.findall(r"\w+", line.text)
        if len(line.text) > _LONGEST_TITLE or not following or not words:
            return False
        has_names = bool(self._scanner.formula.names)
        if any(named(word) for word in words if not (has_names and word.isdigit())):
            return False
        first = phrase_at(words[0], 0)
        if (first and first.meaning != NOTHING) or words[0].lower() in ("level", "dl"):
            return False
        is_above_table = any(table_headed_by(each, named) for each in following)
        return is_above_table or is_rule(following[0].text) or line.text.rstrip().endswith(":")

    def _plain_rows(self) -> list[list[Cell]]:
        return [row for row in self.rows if len(row) == 1 and not row[0].role]

    def _remove_bullets(self) -> None:
        """A dash before a line is a bullet, except in a trail, where `- 5` is a negation."""
        bullets = [
            (row, found) for row in self._plain_rows() if (found := _BULLET.match(row[0].text))
        ]
        if any(_is_in_words(row[0].text, found.end()) for row, found in bullets):
            for row, found in bullets:
                row[0] = row[0].after(found.end())

    def _remove_line_numbers(self) -> None:
        rows = self._plain_rows()
        for row in rows:
            if number := _LINE_NUMBER.match(row[0].text):
                row[0] = row[0].after(number.end())
        # A number without a dot may be a variable. It is none if the numbers count the lines.
        numbered = [(row, found) for row in rows if (found := _BARE_LINE_NUMBER.match(row[0].text))]
        numbers = [int(found[1]) for _, found in numbered]
        counts_lines = len(numbers) > 1 and all(b == a + 1 for a, b in pairwise(numbers))
        if (
            counts_lines
            and numbers[0] <= 1
            and self._has_own_literal(numbered[0][0][0].after(numbered[0][1].end()))
        ):
            for row, found in numbered:
                row[0] = row[0].after(found.end())

    def _has_own_literal(self, line: Cell) -> bool:
        """Tell `1 decide p` and `1 p = 0` from `1 decided` and `1 -2 3`."""
        return bool(re.match(r"[^\W\d]+\W+\w|[¬~!-]?[^\W\d]\w*\s*[\^=@(:]|[∅{\[]", line.text))

    def _find_states(self) -> None:
        """Lists of literals are states only if each repeats the one before."""
        in_column = [
            (row, n) for row in self.rows for n, cell in enumerate(row) if cell.role == "trail"
        ]
        if not _are_whole([self._leading_literals(row[n])[0] for row, n in in_column]):
            for row, n in in_column:
                row[n] = row[n]._replace(role="")
        rows = self._plain_rows()
        if not any(_names_rule(self._leading_literals(row[0])[1]) for row in rows[:3]):
            return
        found = [self._leading_literals(row[0]) for row in rows]
        named = [lits for lits, rest in found if _names_rule(rest)]
        if 2 * len(named) >= len(rows) and len(named) > 1 and _repeats(named):
            for row in rows:
                arrow = _LEADING_ARROW.match(row[0].text)
                row[0] = row[0].after(arrow.end() if arrow else 0)._replace(role="trail")

    def _leading_literals(self, cell: Cell) -> tuple[set[int], str]:
        """Return the literals at the start of a cell, and the text after them."""
        scanner = self._scanner
        scanner.begin(cell)
        with scanner.looking_ahead():
            scanner.take(_LEADING_ARROW)
            start = scanner.position
            lits = {entry.lit for entry in assignment(scanner, 0)}
            return lits, cell.text[scanner.position :] if scanner.position > start else ""


def _is_in_words(text: str, start: int) -> bool:
    phrase = phrase_at(text, start)
    if phrase:
        return not TRAIL_WORD.fullmatch(phrase.words)
    return "^" not in text and bool(_IS_NO_TRAIL.search(text))


def _names_rule(text: str) -> bool:
    """Tell whether `text` begins as `==> (Decide)` does."""
    before = _BEFORE_RULE.match(text)
    assert before  # The pattern also matches the empty text.
    phrase = phrase_at(text, before.end())
    if phrase is None or (TRAIL_WORD.fullmatch(phrase.words) and "(" not in before[0]):
        return False
    return phrase.meaning in VERBS or phrase.meaning in (Kind.BACK, Kind.LEARN, Kind.SAT)


def _repeats(states: list[set[int]]) -> bool:
    return (
        not states[0] or any(before & after for before, after in pairwise(states))
    ) and _are_whole(states)


def _are_whole(states: list[set[int]]) -> bool:
    """Tell whether each of `states` is a whole trail, and not only what one step added."""
    pairs = [(before, after) for before, after in pairwise(filter(None, states))]
    repeating = sum(bool(before & after) for before, after in pairs)
    unrelated = sum(set(map(abs, before)).isdisjoint(map(abs, after)) for before, after in pairs)
    return repeating >= unrelated
