"""A refutation as a list. Each lemma is one row, which opens to show its resolution steps.

    ▶ R1  ¬x3   (1 step, learned as C8 in conflict 1)
    ▼ R3  ¬x1 ∨ x3   (2 steps, learned as C9 in conflict 2)
             C2  ¬x1 ∨ x3 ∨ ¬x4
        with C1  ¬x1 ∨ x3 ∨ x4
           = R2  ...

A proof may have a million lemmas, so a row is only written when it comes into view.
"""

from bisect import bisect_right
from typing import Literal, NamedTuple

from sattui.explain.markup import Line, faint, left, mark, width
from sattui.explain.refutation.wording import ProofWording
from sattui.support.strings import plural

MOST_STEPS_OPEN_AT_FIRST = 20
GIVEN = 0  # The first group has the clauses that the proof starts from. Each other is a lemma.


class ProofRow(NamedTuple):
    """A row of the list. Only the heading of the first group has no line of the proof."""

    group: int
    kind: Literal["heading", "given", "start", "with", "resolvent"]
    line: int | None


class ProofListing:
    """The rows of the list, and which groups of them are open."""

    def __init__(self, wording: ProofWording, rows: int) -> None:
        """At first, a short proof is all open. Of a longer one, as much as fits in `rows`."""
        self._wording = wording
        self._refutation = refutation = wording.refutation
        self._group_count = 1 + len(refutation.lemma_lines)
        self._open: dict[int, int] = {}  # Each open group has this many rows under its heading.
        is_short = len(refutation.step_lines) <= MOST_STEPS_OPEN_AT_FIRST
        for group in reversed(range(self._group_count)):
            if not is_short and len(self) + self._rows_under(group) > rows:
                break
            self.toggle(group)
        # The last name of each kind is the longest.
        last_lines = [*refutation.core[-1:], *refutation.axiom_lines[-1:], refutation.last_line]
        self._name_width = max(width(wording.name(line)) for line in last_lines)

    def __len__(self) -> int:
        return self._group_count + sum(self._open.values())

    def is_open(self, group: int) -> bool:
        return group in self._open

    def toggle(self, group: int) -> None:
        """Open a folded group, or fold an open one."""
        if group in self._open:
            del self._open[group]
        else:
            self._open[group] = self._rows_under(group)

    def _rows_under(self, group: int) -> int:
        if group == GIVEN:
            return len(self._refutation.core) + len(self._refutation.axiom_lines)
        return 1 + 2 * len(self._lines_of(group))

    def _lines_of(self, group: int) -> range:
        """Return the lines of the steps of a lemma's group."""
        ends = self._refutation.lemma_lines
        start = ends[group - 2] + 1 if group > 1 else self._refutation.step_lines.start
        return range(start, ends[group - 1] + 1)

    # From numbers to rows, and back

    def heading_number(self, group: int) -> int:
        return group + sum(rows for other, rows in self._open.items() if other < group)

    def row(self, number: int) -> ProofRow:
        group = bisect_right(range(self._group_count), number, key=self.heading_number) - 1
        below = number - self.heading_number(group)
        if group == GIVEN:
            return ProofRow(group, "given", self._given(below - 1)) if below else _GIVEN_HEADING
        lines = self._lines_of(group)
        if below == 0:
            return ProofRow(group, "heading", lines[-1])
        if below == 1:
            return ProofRow(group, "start", self._wording.step(lines[0]).first)
        # After the first parent, each step has two rows: its other parent, and its resolvent.
        step = self._wording.step(lines[below // 2 - 1])
        if below % 2 == 0:
            return ProofRow(group, "with", step.second)
        return ProofRow(group, "resolvent", step.line)

    def _given(self, index: int) -> int:
        core = self._refutation.core
        return core[index] if index < len(core) else self._refutation.axiom_lines[index - len(core)]

    def reveal(self, line: int) -> int:
        """Open the group that derives or lists `line`, and return the number of its row."""
        refutation = self._refutation
        group = refutation.lemma_index(line) + 1 if line in refutation.step_lines else GIVEN
        if not self.is_open(group):
            self.toggle(group)
        heading = self.heading_number(group)
        if group != GIVEN:
            return heading + 3 + 2 * self._lines_of(group).index(line)
        if line in refutation.axiom_lines:
            return heading + 1 + len(refutation.core) + refutation.axiom_lines.index(line)
        return heading + 1 + refutation.core.index(line)

    # Writing

    def write(self, number: int) -> Line:
        wording = self._wording
        group, kind, line = self.row(number)
        fold = mark("pointer", "▼" if self.is_open(group) else "▶")
        if line is None:
            return Line(self._what_is_given(), f"{fold} ")
        name = left(wording.name(line), self._name_width)
        if kind == "heading":
            steps = plural(len(self._lines_of(group)), "step")
            note = faint(f"({steps}, {wording.origin(line)})")
            return Line(f"{wording.clause(line)}   {note}", f"{fold} {name}  ")

        lead = {"with": "with", "resolvent": "   ="}.get(kind, "    ")
        body = wording.clause(line, self._pivot_of_row(number, group))
        if kind == "resolvent":
            body += f"   {faint(f'({wording.how_resolved(wording.step(line))})')}"
        elif wording.is_from_outside(line):
            body += f"   {faint(f'({wording.origin(line)})')}"
        return Line(body, f"    {faint(lead)} {name}  ")

    def _pivot_of_row(self, number: int, group: int) -> int:
        """Return the variable on which the clause of this row is resolved next, or 0."""
        if group == GIVEN:
            return 0
        lines = self._lines_of(group)
        index = (number - self.heading_number(group) - 1) // 2
        return abs(self._wording.step(lines[index]).pivot) if index < len(lines) else 0

    def _what_is_given(self) -> str:
        refutation = self._refutation
        total = plural(refutation.formula.own_clause_count, "clause")
        assumed = len(refutation.failed_assumptions)
        own = len(refutation.core) - assumed
        text = f"The {mark('core', 'core')}: {own:,} of the formula's {total}"
        if assumed:
            text += f", and {plural(assumed, 'assumption')}"
        if refutation.axiom_lines:
            text += f", and {plural(len(refutation.axiom_lines), 'axiom')}"
        return text


_GIVEN_HEADING = ProofRow(GIVEN, "heading", None)
