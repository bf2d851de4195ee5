"""A question sheet holds exercises: their clauses, the rules to follow, and what to hand in.

It holds nothing of the answer. No solver runs for it. It also leaves out the file's name and its
comments, since those often say what will happen, as `unsat.cnf` does.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sattui.explain.export.blocks import (
    MOST_ROWS,
    Block,
    Heading,
    Listing,
    Numbered,
    Paragraph,
    Together,
    texts,
)
from sattui.explain.export.print_notation import PrintNotation
from sattui.explain.export.rules_in_words import rules, what_to_hand_in
from sattui.explain.export.variable_notes import variable_notes
from sattui.explain.markup import listing, plain
from sattui.explain.notation import ALGORITHM_NAMES
from sattui.solver.options import Options
from sattui.support.errors import UsageError

MOST_VARIABLES = 500
MOST_LINES_TOGETHER = 45
CHARACTERS_IN_A_LINE = 80


class Exercise(NamedTuple):
    """An exercise is the formula of a notation, and the options to solve it with."""

    notation: PrintNotation
    options: Options


def question_sheet(exercises: Sequence[Exercise]) -> Iterator[Block]:
    """Yield the blocks of the sheet. If all exercises have the same task, it is stated once."""
    for exercise in exercises:
        _refuse_large(exercise)
    several = len(exercises) > 1
    algorithms = dict.fromkeys(ALGORITHM_NAMES[options.algorithm] for _, options in exercises)
    title = "Exercises" if several else "Exercise"
    yield Heading(f"{title}: {listing(list(algorithms))} by hand", depth=0)
    yield Paragraph(_how_to_read(exercises[0].notation))
    tasks = [list(_task(exercise)) for exercise in exercises]
    is_shared = all(task == tasks[0] for task in tasks)
    if is_shared:
        yield from tasks[0]
    for number, (exercise, task) in enumerate(zip(exercises, tasks, strict=True), 1):
        heading = Heading(f"Exercise {number}" if several else "The formula")
        yield from _on_one_page([heading, *_formula(exercise.notation)])
        yield from map(_as_subsection, variable_notes(exercise.notation))
        if not is_shared:
            yield from map(_as_subsection, task)


def _on_one_page(blocks: list[Block]) -> list[Block]:
    """Keep the blocks together, unless they may be too tall for a page."""
    lines = 0
    for block in blocks:
        rows = [" ".join(row) for row in block.rows] if isinstance(block, Listing) else texts(block)
        lines += sum(1 + len(plain(row)) // CHARACTERS_IN_A_LINE for row in rows)
    return [Together(blocks)] if lines <= MOST_LINES_TOGETHER else blocks


def _how_to_read(notation: PrintNotation) -> str:
    goal = "The aim is to give the variables values that make every clause true."
    if notation.textbook:
        return f"{goal} The sign ∨ means or, and ¬ means not."
    return (
        f"{goal} Each clause stands after its number, and is true if one of its literals is."
        " A minus sign means not."
    )


def _task(exercise: Exercise) -> Iterator[Block]:
    notation, options = exercise
    yield Heading("Rules")
    yield Numbered(list(rules(options, notation)))
    yield Heading("What to hand in")
    yield Numbered(list(what_to_hand_in(options)))


def _as_subsection(block: Block) -> Block:
    return Heading(block.text, depth=2) if isinstance(block, Heading) else block


def _formula(notation: PrintNotation) -> Iterator[Block]:
    formula = notation.formula
    if not formula.clauses:
        yield Paragraph("This formula has no clause.")
        return
    variables = ", ".join(map(notation.lit, formula.variables)) or "none"
    yield Paragraph(f"List of variables: {variables}.")
    rows = [
        (f"{notation.number(number)}:", notation.disjunction(lits) or "the empty clause")
        for number, lits in enumerate(formula.clauses)
    ]
    yield Listing(rows)
    if theory := formula.theory:
        yield Paragraph(
            f"This formula has one more rule. When the {theory.atoms_name} on the trail cannot all"
            " hold, add a clause that forbids them. That clause is false."
        )


def _refuse_large(exercise: Exercise) -> None:
    """A handout may leave out the middle of a long list, but an exercise needs every clause."""
    formula = exercise.notation.formula
    if len(formula.clauses) > MOST_ROWS or len(formula.variables) > MOST_VARIABLES:
        raise UsageError(
            f"{formula.source} is too large for a question sheet: the most is"
            f" {MOST_VARIABLES} variables and {MOST_ROWS:,} clauses"
        )
