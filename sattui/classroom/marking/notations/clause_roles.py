"""Works out what a clause in a line is there for.

It may be the reason of the literal before it or after it, the false clause of a conflict, or one
of the clauses that remain.
"""

import re

from sattui.classroom.marking.notations import clauses
from sattui.classroom.marking.notations.row_steps import RowSteps
from sattui.classroom.marking.notations.scanner import Scanner
from sattui.classroom.marking.steps import ClauseName, Kind

_NUMBER_IN_BRACKETS = re.compile(r"[(\[]\s*#?([0-9]{1,18})\s*[)\]]")
_LEADS_ON = re.compile(
    r"(?i)-+>|=+>|[→⇒⟹⟶:]|(?:forces|implies|gives|yields|becomes|is|are|and|we)(?!\w)"
)
_AND_WORD = re.compile(r"(?i)and(?!\w)|∧")
_HAS_OR = re.compile(r"(?i)[∨|+]|\\/|\s(?:or|v)\s")


class ClauseReader:
    """Reads the clauses of one row."""

    def __init__(self, scanner: Scanner, row: RowSteps) -> None:
        self._scanner = scanner
        self._row = row

    def read(self, start: int, in_reason_column: bool) -> bool:
        """Read a clause or a set of clauses, if one comes next."""
        scanner, row = self._scanner, self._row
        position = scanner.position
        is_reason = row.awaits_reason or in_reason_column
        follows_step = row.latest_of(Kind.LITERAL, Kind.CONFLICT) is not None
        if (follows_step or is_reason) and (number := scanner.take(_NUMBER_IN_BRACKETS)):
            return self._place(clauses.numbered_clause(scanner, int(number[1])), start, True)
        if not is_reason and not row.verb and self._remaining_clauses(start):
            return True
        if (lits := clauses.clause_literals(scanner)) is not None:
            if not is_reason and self._are_steps(lits, position):
                scanner.go_back_to(position)
                return False
            return self._place(ClauseName(lits=lits), start, is_reason)
        is_reason |= follows_step and row.open_brackets > 0
        allows_number = is_reason and not self._is_at_value()
        may_be_name = is_reason or not scanner.at_literal()
        if may_be_name and (name := clauses.named_clause(scanner, allows_number)):
            return self._place(name, start, is_reason)
        return (row.awaits_reason or in_reason_column) and self._explaining_literals(start)

    def _is_at_value(self) -> bool:
        """Tell whether a number is a variable, as the second 4 is in `4 (4 = 1)`."""
        with self._scanner.looking_ahead():
            written = self._scanner.literal()
        return bool(written and written.link is not None)

    def _are_steps(self, lits: tuple[int, ...], position: int) -> bool:
        """Tell whether literals in brackets after a verb are steps, as in `unit {r}`."""
        scanner, row = self._scanner, self._row
        if not (row.verb and lits) or _HAS_OR.search(scanner.text, position, scanner.position):
            return False
        if len(lits) == 1:
            return not (row.latest_of(Kind.LITERAL) and abs(lits[0]) == abs(row.steps[-1].lit))
        return scanner.at_end() and not row.latest_of(Kind.LITERAL)

    def _remaining_clauses(self, start: int) -> bool:
        """Read a set of clauses. One clause alone may be a reason, so it is left for later."""
        scanner, row = self._scanner, self._row
        is_bare = scanner.at_literal()
        with scanner.looking_ahead():
            if is_bare:
                first = clauses.disjunction(scanner, clauses.STRICT_OR)
                is_set = bool(first and scanner.peek(clauses.AND))
                # In `forced p ∧ q`, the literals are steps.
                is_set &= not (row.lasting_reason and not row.latest_of(Kind.LITERAL))
            else:
                lits = clauses.bracketed(scanner)
                is_set = not lits or (clauses.set_goes_on(scanner) and not self._is_reason(lits))
        found = clauses.clause_set(scanner, is_expected=is_bare) if is_set else None
        if found is None:
            return False
        row.add(Kind.REMAINING, start, scanner.here).clauses = found
        return True

    def _is_reason(self, lits: tuple[int, ...]) -> bool:
        """A remaining clause never has the variable that was just assigned, and its reason does."""
        step = self._row.latest_of(Kind.LITERAL)
        return bool(step and step.reason != "D" and not step.clause and step.lit in lits)

    def _place(self, clause: ClauseName, start: int, is_reason: bool) -> bool:
        """Give a clause to the step before it, or else keep it for the next one."""
        scanner, row, step = self._scanner, self._row, self._row.latest
        row.awaits_reason = False
        leads_on = bool(scanner.peek(_LEADS_ON))
        if row.is_parted and not row.open_brackets:
            looks_back = not leads_on and (is_reason or not row.verb)
        else:
            looks_back = is_reason or not leads_on or scanner.text[scanner.position - 1] == ")"
        takes_clause = row.latest_of(Kind.CONFLICT) or (row.latest_of(Kind.BACK) and is_reason)
        if step and takes_clause and step.clause is None:
            step.clause, step.end = clause, scanner.here
        elif not (looks_back and self._explains_latest(clause, is_reason)):
            row.wait(clause, start, scanner.here)
        return True

    def _explains_latest(self, clause: ClauseName, is_reason: bool) -> bool:
        step = self._row.latest_of(Kind.LITERAL)
        if step is None:
            return False
        has_variable = abs(step.lit) in map(abs, clause.lits or ())
        may_explain = is_reason or clause.has_name or has_variable
        return may_explain and self._row.explain_latest(clause, self._scanner.here)

    def _explaining_literals(self, start: int) -> bool:
        """Read the literals after "since": a clause without brackets, or values that force one."""
        scanner, row = self._scanner, self._row
        literal = row.latest_of(Kind.LITERAL)
        position = scanner.position
        lits = clauses.disjunction(scanner, least=2) or clauses.literal_list(scanner)
        if literal and abs(literal.lit) in map(abs, lits):
            return self._place(ClauseName(lits=lits), start, is_reason=True)
        scanner.go_back_to(position)
        true = []
        while written := scanner.literal():
            true.append(written.lit)
            position = scanner.position
            if not scanner.take(_AND_WORD) and not (literal and scanner.take(clauses.COMMA)):
                break
        scanner.go_back_to(position)
        if true:
            row.awaits_reason = False
            claim = row.new(Kind.TRUE_LITERALS, start, scanner.here)
            claim.lits = tuple(true)
            row.steps.insert(len(row.steps) - 1 if literal else len(row.steps), claim)
        return bool(true)
