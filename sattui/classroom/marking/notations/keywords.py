"""Reads what follows a word such as "conflict", "learn" or "backjump"."""

import re

from sattui.classroom.marking.notations import clauses
from sattui.classroom.marking.notations.assignments import assignment, model_entries
from sattui.classroom.marking.notations.new_clauses import (
    COLON,
    OWN_LABEL,
    clause_body,
    new_clause,
)
from sattui.classroom.marking.notations.restrictions import take_formula_name
from sattui.classroom.marking.notations.row_steps import RowSteps
from sattui.classroom.marking.notations.scanner import Scanner, Unreadable
from sattui.classroom.marking.notations.vocabulary import TRAIL_WORD
from sattui.classroom.marking.steps import ADDS_CLAUSE, ClauseName, Kind, Step, Wording
from sattui.formula.text.normalize import spelling_key

AND_WORD = re.compile(r"(?i),|∧|(?:and|with|vs\.?)(?!\w)")
_LINK = re.compile(r"(?i)(?:(?:[:=]|(?:is|are|with|in|on|at|for|the|by|to|found|of)(?!\w))\s*)*")
_CLAUSE_NUMBER = re.compile(r"(?i)[\s:]*(?:clause\s*)?([0-9]{1,18})(?=$|[\s,;.!#%]|//)(?!\s*[:=(])")
_LEVEL_NUMBER = re.compile(
    r"(?i)[\s:]*(?P<surely>(?:to\s+)?level\s+|to\s+)?(?P<level>[0-9]{1,18})(?![\w^])(?!\s*:?=)"
)
_END_OF_LINE = re.compile(r"[\s,;.]*(?:$|[#%]|//)")
_FROM = re.compile(r"(?i)from(?!\w)")
_PIVOT = re.compile(r"(?i),?\s*(?:on|over|upon|pivot:?)(?!\w)|,")
_GIVES = re.compile(r"(?i)=>|->|[:=⇒→⟹⟶⊢]|(?:gives|giving|yields|to\s+get|to\s+obtain)(?!\w)")
_ASSIGNMENT_BEGINS = re.compile(r"(?i)[\s,]*(?:[:(\[{]|with(?!\w))")


class KeywordReader:
    """Each method is called when the scanner has just passed the word."""

    def __init__(self, scanner: Scanner, row: RowSteps) -> None:
        self._scanner = scanner
        self._row = row

    def read(self, kind: Kind, word: str, start: int) -> None:
        if kind is Kind.CONFLICT:
            step = self.conflict(start, word)
        elif kind is Kind.SATISFIED:
            step = self.satisfied(start)
        elif kind is Kind.BACK:
            step = self._back(word, start)
        else:
            step = self._row.add(kind, start, self._scanner.here)
            self._read_argument(step)
        if TRAIL_WORD.fullmatch(word):
            step.wording = Wording.TRAIL
        step.end = max(step.end, self._scanner.here)

    def _read_argument(self, step: Step) -> None:
        scanner = self._scanner
        if step.kind in ADDS_CLAUSE:
            step.clause = new_clause(scanner)
        elif step.kind in (Kind.STATE, Kind.MODEL):
            link = scanner.take(_LINK)
            if link and link[0].strip().lower() in ("of", "for") and take_formula_name(scanner):
                scanner.take(_LINK)
            read = model_entries if step.kind is Kind.MODEL else assignment
            step.entries = read(scanner, step.row)
        elif step.kind is Kind.SAT and scanner.take(_ASSIGNMENT_BEGINS):
            if entries := model_entries(scanner, step.row):
                self._row.add(Kind.MODEL, entries[0].start, scanner.here).entries = entries
        elif step.kind is Kind.REMAINING:
            scanner.take(_LINK)
            found = clauses.clause_set(scanner, is_expected=True)
            if found is None:
                raise Unreadable(step.start, scanner.here, "a set of clauses must follow this")
            step.clauses = found
        elif step.kind is Kind.FORGET:
            is_event_list = scanner.take(COLON)
            while is_event_list and (number := scanner.take(_CLAUSE_NUMBER)):
                step.clauses += (ClauseName(number=int(number[1])),)
            step.clauses += self._clause_list()
        elif step.kind is Kind.RESOLVENT:
            self._resolution(step)
        elif step.kind in (Kind.UIP, Kind.FIRST_UIP):
            self._uip(step)

    def conflict(self, start: int, word: str = "") -> Step:
        """Read `conflict in C4`, `conflict: [p, ¬q]` or `conflict on x3`."""
        row, scanner = self._row, self._scanner
        waiting = row.waiting.pop() if row.waiting else None
        step = row.latest_of(Kind.CONFLICT)
        # "Conflict: C4 is violated" has two words for one conflict, but `FAIL FAIL` is two.
        says_again = step and not (step.wording is Wording.TRAIL and TRAIL_WORD.fullmatch(word))
        if step is None or not says_again or (waiting and step.clause):
            step = row.add(Kind.CONFLICT, waiting.start if waiting else start, scanner.here)
        step.clause = self._false_clause() or (waiting.clause if waiting else step.clause)
        return step

    def _false_clause(self) -> ClauseName | None:
        scanner = self._scanner
        position = scanner.position
        link = scanner.take(_LINK)
        has_link = bool(link and link[0])
        if lits := clauses.disjunction(scanner, clauses.STRICT_OR, least=2):
            return ClauseName(lits=lits)
        # `FAIL 3` counts the clauses, even if they have labels.
        if number := _CLAUSE_NUMBER.match(scanner.text, position):
            scanner.position = number.end()
            if "clause" not in number[0].lower():
                return ClauseName(number=int(number[1]))
            return clauses.numbered_clause(scanner, int(number[1]))
        if name := clauses.named_clause(scanner, allows_number=True):
            return name
        if has_link and (lits := self._literals()):
            # A conflict "on x3", or "with x3 and ¬x3", names no clause.
            return ClauseName(lits=lits) if len(set(map(abs, lits))) > 1 else None
        scanner.go_back_to(position)
        return None

    def _literals(self) -> tuple[int, ...]:
        scanner = self._scanner
        lits = []
        position = scanner.position
        while (written := scanner.literal()) and written.mark is None:
            lits.append(written.lit)
            position = scanner.position
            scanner.take(AND_WORD)
        scanner.go_back_to(position)
        return tuple(lits)

    def satisfied(self, start: int) -> Step:
        """Read `C1 and C3 are satisfied`, or `satisfies C1, C3`."""
        row = self._row
        before = list(row.waiting)
        row.waiting.clear()
        step = row.add(Kind.SATISFIED, before[0].start if before else start, self._scanner.here)
        self._scanner.take(COLON)
        step.clauses = tuple(each.clause for each in before if each.clause) or self._clause_list()
        if not step.clauses:
            step.kind = Kind.ALL_SATISFIED
        return step

    def _clause_list(self) -> tuple[ClauseName, ...]:
        scanner = self._scanner
        found = []
        position = scanner.position
        while clause := self._any_clause():
            found.append(clause)
            position = scanner.position
            scanner.take(AND_WORD)
        scanner.go_back_to(position)
        return tuple(found)

    def _any_clause(self) -> ClauseName | None:
        lits = clauses.clause_literals(self._scanner)
        if lits is None:
            return clauses.named_clause(self._scanner, allows_number=True)
        return ClauseName(lits=lits)

    def _back(self, word: str, start: int) -> Step:
        """Read `backjump to level 1`, `backtrack from level 3 to 1`, or `undo x2, x3`."""
        row, scanner = self._row, self._scanner
        position = scanner.position
        if scanner.take(_FROM) and (level := scanner.level()) is not None:
            row.add(Kind.LEVEL, start, scanner.here).level = level
        else:
            scanner.go_back_to(position)
        step = row.add(Kind.BACK, start, scanner.here)
        if word.lower() in ("undo", "unassign"):
            step.lits = self._literals()
        elif number := _LEVEL_NUMBER.match(scanner.text, scanner.position):
            # In `BT: 4 (DL = 1)`, the first number is a literal.
            ends_line = _END_OF_LINE.match(scanner.text, number.end())
            if number["surely"] or ends_line or not scanner.literal_parser.named(number["level"]):
                step.level = int(number["level"])
                scanner.position = number.end()
        return step

    def _resolution(self, step: Step) -> None:
        """Read `resolve C4 with C3 on x5: ¬x1 ∨ x6`. Each part may be left out."""
        scanner = self._scanner
        scanner.take(_LINK)
        with scanner.looking_ahead():
            starts_with_clause = clauses.bracketed(scanner) is not None
        is_call = not starts_with_clause and scanner.take(clauses.OPENING)
        step.clauses = self._clause_list()
        self._pivot(step)
        if is_call:
            scanner.take(clauses.CLOSING)
            self._pivot(step)
        if scanner.take(_GIVES):
            label = None if scanner.at_literal() else scanner.take(OWN_LABEL)
            step.clause = ClauseName(lits=clause_body(scanner))
            if label and step.clause.lits is not None:
                scanner.own_labels[spelling_key(label[1])] = step.clause.lits
        elif len(step.clauses) == 1 and not step.clauses[0].has_name and not step.lit:
            step.clause, step.clauses = step.clauses[0], ()

    def _pivot(self, step: Step) -> None:
        scanner = self._scanner
        position = scanner.position
        if scanner.take(_PIVOT) and (pivot := scanner.bare_literal()):
            step.lit = pivot
        else:
            scanner.go_back_to(position)

    def _uip(self, step: Step) -> None:
        """Read `UIP: x4`, or `x4 is the first UIP`."""
        scanner, steps = self._scanner, self._row.steps
        scanner.take(_LINK)
        if written := scanner.literal():
            step.lit = written.lit
            step.level = scanner.level()
        elif len(steps) > 1 and steps[-2].kind is Kind.LITERAL:
            step.lit = steps[-2].lit
            if steps[-2].reason is None:
                step.start = steps.pop(-2).start
        else:
            steps.pop()  # The word only names the scheme, as in `learn ¬x4 ∨ x21 (1-UIP)`.
