"""The steps of the conversion by distribution, each with the law that it uses."""

from collections.abc import Iterator, Sequence

from sattui.explain.conversion.common import ConversionStep, first_step, last_step, part_name
from sattui.explain.conversion.term_text import in_signs, term_text
from sattui.explain.markup import faint, table
from sattui.explain.notation import Notation
from sattui.explain.shown_step import ShownStep, clause_text
from sattui.formula.cnf import Formula
from sattui.formula.conversion.distribute import clauses_of, count_text, size_of, tidied
from sattui.formula.conversion.parse_tree import Term
from sattui.formula.conversion.rewriting import Rewrite, rewrites

# A part is shown law by law only if it is within all three of these limits.
MOST_NODES = 400
MOST_LEVELS = 25
MOST_LITERALS = 600

PLAN = "Laws rewrite the formula into an equivalent CNF, with no new variable."
# Each law has a title, and says that two formulas are the same.
LAWS = {
    "iff": ("Remove ↔", "A ↔ B", "(A → B) ∧ (B → A)"),
    "not iff": ("Remove ↔", "¬(A ↔ B)", "(A ∨ B) ∧ (¬A ∨ ¬B)"),
    "xor": ("Remove ⊕", "A ⊕ B", "(A ∨ B) ∧ (¬A ∨ ¬B)"),
    "not xor": ("Remove ⊕", "¬(A ⊕ B)", "(A → B) ∧ (B → A)"),
    "implies": ("Remove →", "A → B", "¬A ∨ B"),
    "not not": ("Remove a double negation", "¬¬A", "A"),
    "not and": ("De Morgan's law", "¬(A ∧ B)", "¬A ∨ ¬B"),
    "not or": ("De Morgan's law", "¬(A ∨ B)", "¬A ∧ ¬B"),
    "and true": ("Remove a constant", "A ∧ true", "A"),
    "and false": ("Remove a constant", "A ∧ false", "false"),
    "or true": ("Remove a constant", "A ∨ true", "true"),
    "or false": ("Remove a constant", "A ∨ false", "A"),
    "distribute": ("Distribute ∨ over ∧", "(A ∧ B) ∨ C", "(A ∨ C) ∧ (B ∨ C)"),
}


def distribution_steps(
    notation: Notation, parts: Sequence[Term], result: Formula
) -> Iterator[ConversionStep]:
    """`notation` must be that of `result`, whose clauses have other numbers than Tseitin's."""
    yield first_step(notation, parts, PLAN)
    for index, part in enumerate(parts):
        name = part_name(parts, index)
        where = f", in {name}" if len(parts) > 1 else ""
        size = size_of([part])
        is_large = part.size > MOST_NODES or part.depth > MOST_LEVELS
        if part.is_clause or not (is_large or size.literals > MOST_LITERALS):
            yield from _law_by_law(notation, part, where)
        else:
            count = count_text(size.clauses)
            sentence = (
                f"It is too large to show each law. Before tidying, it gives {count} clauses."
            )
            yield ConversionStep(ShownStep(f"Convert {name}", sentence), part)
    yield last_step(notation, result, "These clauses have exactly the same models as the formula.")


def _law_by_law(notation: Notation, part: Term, where: str) -> Iterator[ConversionStep]:
    latest = part
    for rewrite in rewrites(part):
        latest = rewrite.after
        yield ConversionStep(_rewriting(notation, rewrite, where), latest, rewrite.new)
    clauses = clauses_of(part)
    if tidied(clauses) != clauses:
        yield ConversionStep(_tidying(notation, clauses, where), latest)


def _rewriting(notation: Notation, rewrite: Rewrite, where: str) -> ShownStep:
    title, left, right = (in_signs(notation, text) for text in LAWS[rewrite.law])
    rows = [
        (faint("before"), term_text(notation, rewrite.before, rewrite.old)),
        (faint("after"), term_text(notation, rewrite.after, rewrite.new)),
    ]
    return ShownStep(title + where, f"{left} is the same as {right}.", table(rows))


def _tidying(notation: Notation, clauses: Sequence[tuple[int, ...]], where: str) -> ShownStep:
    rows = []
    seen = set()
    for lits in clauses:
        tidy = tidied([lits])
        if not tidy:
            rows.append((clause_text(notation, lits), faint("is always true, so it goes")))
        elif frozenset(lits) in seen:
            rows.append((clause_text(notation, lits), faint("is there already, so it goes")))
        elif tidy != [lits]:
            shorter = clause_text(notation, tidy[0])
            rows.append((clause_text(notation, lits), f"{faint('becomes')} {shorter}"))
        seen.add(frozenset(lits))
    sentence = "A clause with a literal and its negation says nothing, and nor does a repeat."
    return ShownStep(f"Tidy the clauses{where}", sentence, table(rows))
