"""Reads a state: a whole trail, with the clauses after it as in `p^d q || F, ¬q ∨ ¬s`."""

import re

from sattui.classroom.marking.notations import clauses
from sattui.classroom.marking.notations.assignments import assignment
from sattui.classroom.marking.notations.row_steps import RowSteps
from sattui.classroom.marking.notations.scanner import Cell, Scanner, Unreadable
from sattui.classroom.marking.steps import ClauseName, Kind, Step

_BARS = re.compile(r"\\?\|\\?\||[‖∥]")
_BEFORE_FORMULA = re.compile(rf"{_BARS.pattern}|\|")
_MAY_HAVE_STATE = re.compile(rf"{_BARS.pattern}|\|\s*[FφϕΦ]")
_FORMULA_SYMBOL = re.compile(r"(?:[FNSCφϕΦψΔΓ]'*|[FNφϕΦ]_?[0-9]{1,3})(?![\w'])|…|\.\.\.|\"")
_JOINS = re.compile(r"[,∧∪+&]")
_NO_CONFLICT = re.compile(r"(?i)(?:no|none|-|⊤)(?!\w)")
_VALUES_IN_BRACKETS = re.compile(
    r"[(\[][^(){}\[\]]{1,80}[=↦]\s*\w+\s*,\s*\S+?\s*:?[=↦]|\{[^{}]{1,80}[=↦]"
)
_CLAUSES_AHEAD = re.compile(r"[({\[]|\S+\s*(?:∨|\\/|v\s)|\S+,")


class StateReader:
    """Reads the states of one row."""

    def __init__(self, scanner: Scanner, row: RowSteps) -> None:
        self._scanner = scanner
        self._row = row
        self.may_follow = False  # The cell has the bars of a state.
        self._failed_up_to = 0  # No state begins before this position.
        self._values: Step | None = None  # This state has a column for each variable.

    def begin_cell(self, cell: Cell) -> bool:
        """Read the state that the heading of the cell's column announces, if it announces one."""
        scanner = self._scanner
        self.may_follow = bool(_MAY_HAVE_STATE.search(cell.text))
        if cell.variable:
            self._value_of(cell.variable)
        elif cell.role == "trail":
            start = scanner.here
            entries = assignment(scanner, self._row.row)
            if entries or scanner.here > start or scanner.peek(_BARS):
                self._add(entries, start)
        return bool(cell.variable) or cell.role == "trail"

    def _value_of(self, variable: int) -> None:
        scanner = self._scanner
        start = scanner.here
        if self._values is None:
            self._values = self._row.add(Kind.STATE, start, start)
        if value := scanner.value(is_expected=True):
            entry = Step(Kind.LITERAL, self._row.row, start, scanner.here, has_value=True)
            entry.lit = variable if value[0] else -variable
            self._values.entries += (entry,)
            self._values.end = scanner.here

    def one_entry(self) -> Step | None:
        """Read a cell that is one literal with its marks."""
        entries = assignment(self._scanner, self._row.row)
        return entries[0] if len(entries) == 1 and self._scanner.at_end() else None

    def read(self, start: int) -> bool:
        """Read a state, if one comes next."""
        scanner, row = self._scanner, self._row
        if (row.verb and not row.is_parted) or row.awaits_reason or start < self._failed_up_to:
            return False
        position = scanner.position
        has_values = scanner.peek(_VALUES_IN_BRACKETS) and not row.verb
        if not (self.may_follow or has_values):
            return False
        entries = assignment(scanner, row.row)
        if (has_values and entries) or self._is_before_formula():
            self._add(entries, start)
            return True
        self._failed_up_to = scanner.here
        scanner.go_back_to(position)
        return False

    def _is_before_formula(self) -> bool:
        scanner = self._scanner
        with scanner.looking_ahead():
            bars = scanner.take(_BEFORE_FORMULA)
            if bars and self._formula_symbol(is_surely_there=bars[0] != "|"):
                return True
            return bool(bars and bars[0] != "|" and scanner.peek(_CLAUSES_AHEAD))

    def _formula_symbol(self, is_surely_there: bool = True) -> bool:
        """Move past a letter such as F, which stands for the formula's own clauses."""
        scanner = self._scanner
        name = scanner.formula.name
        if name and scanner.text.startswith(name, scanner.next_start()):
            scanner.position = scanner.next_start() + len(name)
            return True
        symbol = scanner.peek(_FORMULA_SYMBOL)
        if symbol is None:
            return False
        with scanner.looking_ahead():
            starts_clause = scanner.at_literal() and (
                not is_surely_there or clauses.disjunction(scanner, clauses.STRICT_OR, least=2)
            )
        if not starts_clause:
            scanner.position = symbol.end()
        return not starts_clause

    def _add(self, entries: tuple[Step, ...], start: int) -> None:
        scanner = self._scanner
        state = self._row.add(Kind.STATE, start, scanner.here)
        state.entries = entries
        if self._is_before_formula():
            scanner.take(_BEFORE_FORMULA)
            self._read_clauses(state)
            if scanner.take(_BARS):
                self._read_conflict_clause(state)

    def _read_clauses(self, state: Step) -> None:
        """After F come the clauses that were learned. Without F, all clauses are listed."""
        scanner = self._scanner
        start = scanner.skip_spaces()
        lists_all = not self._formula_symbol()
        found: list[ClauseName] = []
        while (lists_all and not found) or scanner.take(_JOINS):
            more = clauses.clause_set(scanner, is_expected=True)
            if not more:
                raise Unreadable(scanner.skip_spaces(), scanner.here)
            found += more
        own = set(map(frozenset, scanner.formula.clauses)) if lists_all else set()
        written = {frozenset(clause.lits or ()) for clause in found}
        if lists_all and not written >= own and not written <= own:
            self._row.add(Kind.REMAINING, start, scanner.here).clauses = tuple(found)
        else:
            state.clauses = tuple(each for each in found if frozenset(each.lits or ()) not in own)

    def read_database(self) -> bool:
        """Read a cell such as `F, ¬q ∨ ¬s`, which completes the state in the cell before it."""
        state = self._row.latest_of(Kind.STATE)
        with self._scanner.looking_ahead():
            has_symbol = self._formula_symbol()
        if state and has_symbol:
            self._read_clauses(state)
        return bool(state and has_symbol)

    def _read_conflict_clause(self, state: Step) -> None:
        """Some courses give a state a third part: the false clause, or what it is resolved to."""
        scanner = self._scanner
        if not scanner.at_literal() and scanner.take(_NO_CONFLICT):
            return
        found = clauses.clause_set(scanner, is_expected=True)
        state.clause = found[0] if found else None
