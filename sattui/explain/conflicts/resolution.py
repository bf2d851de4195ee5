"""This module writes the resolution steps of a conflict. Each step says why it goes on or stops.

  false clause   C6    x5 ∨ x6      2 literals of level 3: go on
  reason of ¬x6  C5    ¬x4 ∨ ¬x6    resolve on x6
▶                    = x5 ∨ ¬x4     2 literals of level 3: go on
"""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from sattui.explain.conflicts.conflict import Analysis
from sattui.explain.markup import Line, faint, left, listing, mark, right, width
from sattui.explain.notation import Notation
from sattui.support.strings import plural

STOPS_AT = {
    "1uip": "the first UIP: on all paths to the conflict, and nearest it",
    "2uip": "the first UIP; the next-highest level is then resolved down to one literal too",
    "last-uip": "the last UIP: the decision itself",
    "decision": "the last UIP; every lower level is then resolved down to its decision too",
}
POINTER = mark("pointer", "▶")
MOST_LINES_ALIGNED = 40  # Aligning the remarks of a longer chain would mean writing all of it.


class _Entry(NamedTuple):
    """One line of the chain, before its columns are aligned."""

    title: str
    name: str
    clause: str
    remark: str


def with_levels(analysis: Analysis, notation: Notation, lits: Iterable[int], pivot: int = 0) -> str:
    """Write a clause so that its levels show, and highlight the pivot.

    In the graph, x6@3 is a true literal. Most literals of these clauses are false, so a textbook
    gives them no @, and only makes those of the conflict's level stand out.
    """
    words = []
    for lit in lits:
        level = analysis.level_of(lit)
        if not notation.textbook:
            word = notation.at_level(lit, level)
        elif level == analysis.moment.level:
            word = mark("heading", notation.lit(lit))
        else:
            word = notation.lit(lit)
        if abs(lit) == abs(pivot):
            word = mark("pivot", word)
            if notation.truth_marks and not notation.textbook:
                word = f"[{word}]"
        words.append(word)
    return notation.joined_by_or(words) or "the empty clause"


class Chain:
    """The way from the false clause to the clause that one scheme learns.

    Step 0 is the false clause, and each resolution is a step. So is minimisation, if it removes a
    literal. A line is written only when it is asked for, because a chain can be very long.
    """

    def __init__(self, analysis: Analysis, notation: Notation, scheme: str) -> None:
        self.analysis = analysis
        self.notation = notation
        self.scheme = scheme
        self.derivation = analysis.under(scheme)
        self._resolutions = self.derivation.resolutions
        # Each step leaves one of these clauses.
        self.clauses = [self.derivation.start, *(step.resolvent for step in self._resolutions)]
        if self.derivation.removed:
            self.clauses.append(self.derivation.learned)
        # A textbook gives each reason a line. SAT-IT writes it after the clause and a #.
        self._lines_per_step = 2 if notation.textbook else 1
        self._resolution_lines = 1 + self._lines_per_step * len(self._resolutions)
        self.line_count = self.lines_of(len(self.clauses) - 1).stop

    def pivot(self, step: int) -> int | None:
        """Return the true literal that `step` has resolved on."""
        return self._resolutions[step - 1].pivot if 0 < step <= len(self._resolutions) else None

    def lines_of(self, step: int) -> range:
        """Return the numbers of the lines of one step. The last of them has its clause."""
        if step > len(self._resolutions):
            start = self._resolution_lines
            return range(start, start + len(self.derivation.removed) + 1)
        stop = 1 + self._lines_per_step * step
        return range(max(stop - self._lines_per_step, 0), stop)

    def step_of(self, line: int) -> int:
        if line >= self._resolution_lines:
            return len(self.clauses) - 1
        return (line + self._lines_per_step - 1) // self._lines_per_step

    def line(self, number: int, chosen_step: int, cells: int) -> Line:
        """Write one line for a pane that is `cells` wide. A pointer marks the chosen step."""
        entry = self._entry(number)
        title_cells, name_cells = self._head_cells
        is_chosen = number == self.lines_of(chosen_step)[-1]
        pointer = POINTER if is_chosen else " "
        if self.notation.textbook:
            sign = " " if entry.title else faint("=")
            title, name = left(entry.title, title_cells), left(entry.name, name_cells)
            head = f"{pointer} {title}  {name} {sign} "
        else:
            name = f"{entry.name}:" if entry.name else faint("=")
            head = f"{pointer} {right(name, name_cells + 1)} "
        clause_cells, remark_cells = self._body_cells
        if width(head) + clause_cells + 2 + remark_cells > cells:
            clause_cells = 0
        # Spaces that do not break keep a remark on one row.
        remark = entry.remark.replace(" ", "\N{NO-BREAK SPACE}")
        if width(head) + width(remark) > cells:
            remark = entry.remark
        return Line(f"{left(entry.clause, clause_cells)}  {remark}".rstrip(), head)

    @cached_property
    def _head_cells(self) -> tuple[int, int]:
        titles = ["false clause", *(self._title(step.pivot) for step in self._resolutions)]
        clauses = [self.analysis.clause]
        if self.notation.textbook:
            clauses += [step.reason for step in self._resolutions]
        return max(map(width, titles)), max(width(self.notation.number(n)) for n in clauses)

    @cached_property
    def _body_cells(self) -> tuple[int, int]:
        if self.line_count > MOST_LINES_ALIGNED:
            return 0, 0
        entries = [entry for entry in map(self._entry, range(self.line_count)) if entry.remark]
        return max(width(e.clause) for e in entries), max(width(e.remark) for e in entries)

    def _title(self, pivot: int) -> str:
        return f"{faint('reason of')} {self.notation.lit(pivot)}"

    def _entry(self, number: int) -> _Entry:
        notation, step = self.notation, self.step_of(number)
        if number == self.lines_of(step)[-1]:
            return self._clause_entry(step)
        if step > len(self._resolutions):
            removed = self.derivation.removed[number - self._resolution_lines]
            return _Entry(faint("minimise"), "", self._why_removed(removed), "")
        pivot, reason, _ = self._resolutions[step - 1]
        lits = self._written(self.analysis.moment.clause(reason), pivot)
        remark = f"{faint('resolve on')} {mark('pivot', notation.lit(abs(pivot)))}"
        return _Entry(self._title(pivot), notation.clause(reason), lits, remark)

    def _clause_entry(self, step: int) -> _Entry:
        notation = self.notation
        pivot = self.pivot(step + 1) or 0
        clause = self._written(self.clauses[step], pivot)
        if pivot and not notation.textbook:
            reason = self._resolutions[step].reason
            lits = self._written(self.analysis.moment.clause(reason), pivot)
            clause += f"  {mark('heading', '#')}  {notation.clause(reason)}: {lits}"
        remark = self._why_go_on(step, pivot) if pivot else self._why_stop(step)
        if step == 0:
            name = mark("conflict", notation.number(self.analysis.clause))
            return _Entry(faint("false clause"), name, clause, remark)
        return _Entry("", "", clause, remark)

    def _written(self, lits: Sequence[int], pivot: int = 0) -> str:
        return with_levels(self.analysis, self.notation, lits, pivot)

    def _why_go_on(self, step: int, pivot: int) -> str:
        level = self.analysis.level_of(pivot)
        count = sum(self.analysis.level_of(lit) == level for lit in self.clauses[step])
        if level == 0:
            why = "level 0 has no decision"
        elif count > 1:
            why = f"{count:,} literals of level {level}"
        else:
            why = f"{self.notation.lit(pivot)} is not a decision"
        return faint(f"{why}: go on")

    def _why_stop(self, step: int) -> str:
        clause = self.clauses[step]
        levels = sorted({self.analysis.level_of(lit) for lit in clause}, reverse=True)
        if step > len(self._resolutions):
            why = f"{plural(len(self.derivation.removed), 'literal')} fewer"
        elif not clause:
            why = "no literal is left"
        elif self.scheme == "decision":
            why = "only decisions are left"
        elif self.scheme == "last-uip":
            why = f"level {levels[0]} has only its decision"
        elif self.scheme == "2uip" and len(levels) > 1 and levels[1] > 0:
            why = f"1 literal each of levels {levels[0]} and {levels[1]}"
        else:
            why = f"1 literal of level {levels[0]}"
        ends = step == len(self.clauses) - 1
        return mark("heading", f"{why}: stop" if ends else f"{why}: minimise")

    def _why_removed(self, lit: int) -> str:
        """Say why minimisation could remove `lit` from the learned clause."""
        notation, moment, level_of = self.notation, self.analysis.moment, self.analysis.level_of
        removed = f"Remove {notation.lit(lit)}"
        reason = moment.assigned[abs(lit)].clause
        if level_of(lit) == 0 or reason is None:
            return f"{removed}: it is false at level 0, and so for good."
        others = [other for other in moment.clause(reason) if other != -lit]
        unminimised = self.clauses[-2]
        indirect = [other for other in others if other not in unminimised and level_of(other) > 0]
        if not indirect:
            how = "That is a literal" if len(others) == 1 else "Those are literals"
        elif len(indirect) == 1:
            how = f"The reason for {notation.lit(indirect[0])} leads back to literals"
        else:
            how = f"The reasons for {notation.lits(indirect)} lead back to literals"
        rest = " The others are such literals already." if 0 < len(indirect) < len(others) else ""
        if notation.textbook:
            names = listing([notation.lit(other) for other in others], len(others))
            because = f"because {names} {'is' if len(others) == 1 else 'are'} false"
        else:
            causes = (notation.at_level(other, level_of(other)) for other in others)
            because = f"because of {' '.join(causes)}"
        return (
            f"{removed}: {notation.clause_phrase(reason)} made it false {because}."
            f" {how} of the clause, or of level 0.{rest}"
        )
