"""Reads one line or one row of a table into steps, from left to right.

The same reader takes `1^D -2^0 FAIL 3`, `Decide p = true` and `c1 ⇒ x2 = 0`, and any mix of them.
"""

import re
from collections.abc import Sequence

from sattui.classroom.marking.notations.assignments import read_marks
from sattui.classroom.marking.notations.clause_roles import ClauseReader
from sattui.classroom.marking.notations.keywords import KeywordReader
from sattui.classroom.marking.notations.restrictions import read_restriction, take_formula_name
from sattui.classroom.marking.notations.row_steps import RowSteps
from sattui.classroom.marking.notations.scanner import Cell, Scanner, Unreadable
from sattui.classroom.marking.notations.state_reader import StateReader
from sattui.classroom.marking.notations.vocabulary import EXPLAINS, NOTHING, VERBS
from sattui.classroom.marking.notations.words import next_phrase
from sattui.classroom.marking.steps import Kind, Step

# This is a literal of `solve --trail`, in either notation.
_TRAIL_LITERAL = re.compile(
    r"[\s,;]*([^\s,;][^\s^]{0,80}(?:\^\w+(?= [^\s=:(@]|$)| \(\w+\)(?=[,;])))"
)
_PUNCTUATION = re.compile(
    r"""(?x) (?P<arrow> -+> | =+>? | [→⇒⟹⟶⊢↝⇝] ) | (?P<because> <- | [←⇐] )
      | (?P<opening> [(\[{] ) | (?P<closing> [)\]}] ) | (?P<stop> [;.|│┃] )
      | (?P<comma> [,∧&] | !(?![^\s!]) ) | [:✓✔■∴"“”] | [-*+]+(?=\s|$)"""
)
_NUMBER = re.compile(r"[0-9]{1,18}(?!\w)")
_DECISION_NODE = re.compile(r"\[(?=[^\s,\[\]]{1,80}@[0-9]+\])")
_CROSS = re.compile(r"[Xx](?=[\s)\]!.]*$)")
_BEFORE_FORMULA = re.compile(r"(?i)\b(?:satisfies|of|for|formula)\s+$")
_SAYS_VERDICT = re.compile(r"(?i)(?:(?:is|has)\s+|:\s*)?(?:\w+\s+)?(?:(?:un)?sat|model|solution)")
_YES = re.compile(r"(?i)yes(?!\w)")
_SETS_VALUE = re.compile(r"(?i)(?:flip to|bt:)\s*$")  # The event list writes the new literal.


class SentenceReader:
    """Reads the rows of one trace."""

    def __init__(self, scanner: Scanner) -> None:
        self._scanner = scanner
        # Each line of a trail repeats most of the line before, so its literals are read only once.
        self._known: dict[str, Step] = {}

    def read(self, cells: Sequence[Cell], row: int) -> list[Step]:
        """Return the steps of a row. Raise Unreadable at the first word that has no meaning."""
        scanner = self._scanner
        self._row = RowSteps(row)
        self._keywords = KeywordReader(scanner, self._row)
        self._clauses = ClauseReader(scanner, self._row)
        self._states = StateReader(scanner, self._row)
        for cell in cells:
            scanner.begin(cell)
            claims = self._row.take_claims_after_literal() if cell.role == "reason" else []
            self._begin_cell(cell)
            self._read_cell(cell)
            self._row.part()
            if claims:
                self._row.look_back(is_last_chance=True)
                self._row.steps += claims
            self._row.lasting_reason = None
            self._row.open_brackets = 0
        return self._row.finish()

    def _begin_cell(self, cell: Cell) -> None:
        """Read what the heading of the cell's column says that the cell begins with."""
        scanner, row, role = self._scanner, self._row, cell.role
        start = scanner.skip_spaces()
        if self._states.begin_cell(cell) or not role or scanner.at_end():
            return
        phrase = next_phrase(scanner, row)
        if role == "level" and (number := scanner.take(_NUMBER)):
            self._add_level(int(number[0]), start)
        elif role == "value" and (value := scanner.value(is_expected=True)):
            self._apply_value(value[0], start)
        elif role in VERBS and not (phrase and phrase.meaning != EXPLAINS):
            row.part()
            row.add_verb(role, start, start)
        elif role == "CONFLICT" and scanner.take(_YES):
            self._keywords.conflict(start)
        elif role == "REMAINING" and self._states.read_database():
            pass
        elif role in Kind.__members__ and not phrase:
            self._keywords.read(Kind[role], "", start)

    def _read_cell(self, cell: Cell) -> None:
        scanner, row = self._scanner, self._row
        while True:
            is_plain = not (cell.role or row.verb or row.waiting or row.lasting_reason)
            if is_plain and not self._states.may_follow:
                self._read_known_literals()
            if scanner.at_end():
                return
            start = scanner.skip_spaces()
            if not (
                self._states.read(start)
                or read_restriction(scanner, row)
                or self._level(start)
                or self._decision_node(start)
                or self._words(start, cell.role)
                or self._clauses.read(start, in_reason_column=cell.role == "reason")
                or self._literal(start)
                or self._punctuation()
                or self._cross(start, cell)
                or self._formula_in_verdict()
            ):
                raise Unreadable(start, start)

    def _read_known_literals(self) -> None:
        """This is the hot loop for a long trace. It copies the step that a word gave before."""
        scanner, row, known = self._scanner, self._row, self._known
        offset = scanner.here - scanner.position
        while word := _TRAIL_LITERAL.match(scanner.text, scanner.position):
            first = known.get(word[1]) or self._first_reading(word[1], offset + word.start(1))
            if first is None:
                return
            start, scanner.position = offset + word.start(1), word.end()
            step = Step(
                Kind.LITERAL, row.row, start, scanner.here, first.lit, first.reason, first.clause
            )
            step.wording = first.wording
            row.steps.append(step)
            row.is_parted = False

    def _first_reading(self, word: str, start: int) -> Step | None:
        """Return the step for a word such as `-5^3` or `¬x5 (C3)`, or None if it is not one."""
        scanner = self._scanner
        with scanner.reading(Cell(word, start)):
            step = self._states.one_entry()
        if step and step.reason and step.level is None and not step.has_value:
            self._known[word] = step
            return step
        return None

    def _level(self, start: int) -> bool:
        scanner, row = self._scanner, self._row
        position = scanner.position
        level = scanner.level()
        parsed = level is not None and scanner.literal_parser.read(scanner.text, position)
        if level is None or (parsed and parsed.end >= scanner.position):  # dl1 may be a variable.
            scanner.position = position
            return False
        row.look_back()
        step = row.latest_of(Kind.LITERAL, Kind.BACK, Kind.CONFLICT)
        follows_step = row.open_brackets or not (row.is_parted or row.verb)
        is_label = (
            step and step.kind is Kind.LITERAL and scanner.text.startswith(":", scanner.position)
        )
        if step and follows_step and step.level is None and not is_label:
            step.level, step.end = level, scanner.here
            step.annotate()
        else:
            self._add_level(level, start)
        return True

    def _decision_node(self, start: int) -> bool:
        """The implication graph draws a decision as [x1@1]."""
        if not self._scanner.take(_DECISION_NODE):
            return False
        self._row.part()
        self._row.add_verb("D", start, start)
        return True

    def _add_level(self, level: int, start: int) -> None:
        self._row.add(Kind.LEVEL_LABEL, start, self._scanner.here).level = level

    def _words(self, start: int, role: str) -> bool:
        scanner, row = self._scanner, self._row
        phrase = next_phrase(scanner, row)
        is_open = row.waiting or row.latest_of(Kind.LITERAL, Kind.CONFLICT)
        if is_open and (phrase is None or phrase.meaning == NOTHING) and self._lone_value(start):
            return True
        if phrase is None:
            return False
        scanner.position = phrase.end
        explains = row.awaits_reason or row.open_brackets or role == "reason"
        if phrase.meaning is Kind.LEARN and explains and row.latest_of(Kind.LITERAL):
            row.awaits_reason = True  # As in `¬s (learned clause)`, nothing is learned here.
        elif isinstance(phrase.meaning, Kind):
            self._keywords.read(phrase.meaning, phrase.words, start)
        elif phrase.meaning == EXPLAINS:
            row.awaits_reason = True
        elif phrase.meaning != NOTHING:
            row.add_verb(phrase.meaning, start, scanner.here)
        elif phrase.words.lower() in ("and", "then", "so", "but") and not row.open_brackets:
            row.part()
        return True

    def _lone_value(self, start: int) -> bool:
        """Read `false` without a variable, as in `C4 is false` or `pick p, assign false`."""
        scanner = self._scanner
        position = scanner.position
        value = None if scanner.at_literal() else scanner.value()
        if value and value[1] in ("->", "→", ":") and scanner.text[scanner.position - 1].isdigit():
            scanner.position, value = position, None  # In `C2 → 1`, the 1 is a variable.
        if value:
            self._apply_value(value[0], start)
        return value is not None

    def _apply_value(self, is_true: bool, start: int) -> None:
        row, step = self._row, self._row.latest_of(Kind.LITERAL)
        if row.waiting and is_true:
            self._keywords.satisfied(start)
        elif row.waiting:
            self._keywords.conflict(start)
        elif step and not step.has_value:
            row.look_back(is_last_chance=True)
            step.lit = step.lit if is_true else -step.lit
            step.has_value, step.end = True, self._scanner.here
            step.annotate()
        elif is_true or not row.latest_of(Kind.CONFLICT):
            raise Unreadable(start, self._scanner.here, "this value belongs to no variable")

    def _literal(self, start: int) -> bool:
        scanner, row = self._scanner, self._row
        position = scanner.position
        written = scanner.literal()
        if written is None:
            return False
        if written.link and "forced" in written.link:
            row.add_verb("UP", start, start)
        step = row.add_literal(written, start, scanner.here)
        step.has_value |= bool(_SETS_VALUE.search(scanner.text, max(0, position - 10), position))
        read_marks(scanner, written, step)
        if written.link is not None:
            self._share_value(step)
        return True

    def _share_value(self, last: Step) -> None:
        """In `set p and q to false`, the value is that of every variable in the list."""
        steps = self._row.steps
        for place in range(len(steps) - 2, -1, -1):
            step = steps[place]
            if not step.is_bare_variable or step.reason != last.reason or last.clause:
                return
            step.lit, step.has_value = step.lit if last.lit > 0 else -step.lit, True

    def _cross(self, start: int, cell: Cell) -> bool:
        """The letter X at the end of a line is a conflict. A small x may be a mistyped variable."""
        scanner, row = self._scanner, self._row
        cross = scanner.peek(_CROSS)
        if cross is None or row.verb or cell.variable or cell.role == "value":
            return False
        if cross[0] == "x" and not (row.latest_of(Kind.CONFLICT) or row.waiting):
            return False
        scanner.position = cross.end()
        self._keywords.conflict(start)
        return True

    def _formula_in_verdict(self) -> bool:
        """Pass over the name in `G is satisfiable` and in `this satisfies G`."""
        scanner = self._scanner
        position = scanner.position
        is_object = _BEFORE_FORMULA.search(scanner.text, max(0, position - 20), position)
        if take_formula_name(scanner) and (is_object or scanner.peek(_SAYS_VERDICT)):
            return True
        scanner.go_back_to(position)
        return False

    def _punctuation(self) -> bool:
        row = self._row
        sign = self._scanner.take(_PUNCTUATION)
        if sign is None:
            return False
        if sign[0] == "=" and not self._scanner.at_literal():
            raise Unreadable(self._scanner.skip_spaces(), self._scanner.here)
        if sign["opening"]:
            row.open_brackets += 1
        elif sign["closing"]:
            self._close_bracket()
        elif sign["because"]:
            row.awaits_reason = True
        elif sign["arrow"] or ((sign["comma"] or sign["stop"]) and not row.open_brackets):
            row.part()
            if sign["stop"]:
                row.lasting_reason = None
        return True

    def _close_bracket(self) -> None:
        row, here = self._row, self._scanner.here
        row.open_brackets = max(0, row.open_brackets - 1)
        row.awaits_reason = False
        if row.verb and row.latest_of(Kind.REMAINING):  # As in `F[p] = {{q}} (split)`.
            claims = row.take_claims_after_literal()
            row.look_back()
            row.steps += claims
        if (step := row.latest) and not row.is_parted:
            row.look_back()
            if step.end == here - 1:
                step.end = here
