"""A refutation as a document: the clauses that it starts from, its steps, and its graph."""

from collections.abc import Iterator
from pathlib import PurePath

from sattui.explain.export.blocks import (
    MOST_WORDS_IN_A_CELL,
    Block,
    Box,
    Drawing,
    Heading,
    Listing,
    Paragraph,
    Table,
    short,
)
from sattui.explain.export.print_notation import PrintNotation
from sattui.explain.export.variable_notes import variable_notes
from sattui.explain.markup import faint, mark
from sattui.explain.notation import ALGORITHM_NAMES
from sattui.explain.pictures.graph.layout import Arrow
from sattui.explain.refutation.wording import ProofWording
from sattui.solver.options import Options
from sattui.solver.refutation.proof import Refutation
from sattui.support.errors import UsageError
from sattui.support.strings import plural

MOST_STEPS = 1_000
LEGEND = "Two arrows lead from the parents to each resolvent. The grey clauses are given."


def refutation_sheet(
    refutation: Refutation, notation: PrintNotation, options: Options
) -> list[Block]:
    """Return the blocks of the document. A proof with gaps proves nothing, so none is shortened."""
    if len(refutation.step_lines) > MOST_STEPS:
        raise UsageError(
            f"the proof has {len(refutation.step_lines):,} steps, which is too long to print:"
            " `sattui solve --refutation FILE` writes it as text"
        )
    return list(_Writer(refutation, notation, options).blocks())


class _Writer:
    """The writer has a method for each section of the document."""

    def __init__(self, refutation: Refutation, notation: PrintNotation, options: Options) -> None:
        self.refutation = refutation
        self.notation = notation
        self.wording = ProofWording(refutation, notation, options)
        self.given = [*refutation.core, *refutation.axiom_lines]
        self.steps = list(refutation.steps())

    def blocks(self) -> Iterator[Block]:
        yield from self.opening()
        yield Heading("The clauses that the proof starts from")
        yield Listing([(f"{self.name(line)}:", self.given_clause(line)) for line in self.given])
        if self.steps:
            yield Heading("The steps")
            yield self.table()
        yield Heading("The proof as a graph")
        yield self.drawing()
        yield from variable_notes(self.notation)

    def opening(self) -> Iterator[Block]:
        formula = self.refutation.formula
        is_typed = formula.source == "--formula"
        name = "a formula" if is_typed else self.notation.text(PurePath(formula.source).name)
        algorithm = ALGORITHM_NAMES[self.wording.options.algorithm]
        yield Heading(f"A refutation of {name}, by {algorithm}", depth=0)
        yield Paragraph(
            f"The proof takes {plural(len(self.steps), 'resolution step')}, and uses"
            f" {len(self.refutation.core):,} of the {plural(len(formula.clauses), 'clause')}."
            " A resolvent must be true if its two parents are. The empty clause can never be true,"
            f" so {self.wording.conclusion('the formula is UNSAT')}."
        )

    def name(self, line: int) -> str:
        name = self.wording.name(line)
        is_symbol = self.notation.textbook and line in self.refutation.step_lines
        return mark("maths", name) if is_symbol else name

    def clause(self, line: int) -> str:
        literals = self.notation.disjunction(self.wording.lits(line))
        return short(literals, MOST_WORDS_IN_A_CELL) or "the empty clause"

    def given_clause(self, line: int) -> str:
        if self.wording.is_from_outside(line):
            return f"{self.clause(line)} {faint(f'({self.wording.origin(line)})')}"
        return self.clause(line)

    def table(self) -> Table:
        rows = []
        for step in self.steps:
            pivot = self.notation.lit(abs(step.pivot))
            parents = f"{self.name(step.first)} and {self.name(step.second)}, on {pivot}"
            origin = self.wording.origin(step.line) if self.wording.ends_a_lemma(step.line) else ""
            rows.append([self.name(step.line), self.clause(step.line), parents, origin])
        return Table(["Step", "Resolvent", "Resolved from", "In the run"], rows)

    def drawing(self) -> Drawing:
        # Each parent comes just before its first child, which keeps the arrows from crossing.
        lines = [line for step in self.steps for line in (step.first, step.second, step.line)]
        index_of = {line: index for index, line in enumerate(dict.fromkeys(lines + self.given))}
        boxes = [Box(self.clause(line), self.name(line), self.look(line)) for line in index_of]
        arrows = [
            Arrow(index_of[parent], index_of[step.line])
            for step in self.steps
            for parent in (step.first, step.second)
        ]
        in_words = Listing([("", "The table above has every step.")])
        has_learned = any(box.look == "decision" for box in boxes)
        legend = f"{LEGEND} The blue ones were learned." if has_learned else LEGEND
        return Drawing("Refutation", boxes, arrows, legend, in_words)

    def look(self, line: int) -> str:
        """Return the key of the clause's colour in FILLS."""
        if line == self.refutation.last_line:
            return "conflict"
        if line not in self.refutation.step_lines:
            return "earlier"
        is_learned = self.refutation.lemma(line).clause is not None
        return "decision" if is_learned and self.wording.ends_a_lemma(line) else "plain"
