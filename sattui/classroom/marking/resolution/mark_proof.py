"""Marks a refutation. It is right if each line is, and one of them is the empty clause."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from sattui.classroom.marking.mark import Mark, finding, number_notes
from sattui.classroom.marking.resolution.proof_checker import ProofChecker
from sattui.classroom.marking.resolution.proof_reader import Parent, Proof
from sattui.classroom.marking.resolution.resolvents import without_clashes
from sattui.classroom.rules.mistake import Mistake
from sattui.classroom.rules.model_search import TooHard, find_model
from sattui.explain.markup import listing, plain
from sattui.explain.notation import Notation
from sattui.support.strings import printable

_MOST_CONFLICTS = 500  # The search for a model only improves a hint, so it gives up early.


def mark_proof(proof: Proof, notation: Notation) -> Mark:
    mark = _mark(proof, notation)
    notes = number_notes(notation.formula, proof.numbers)
    if mark.result == "wrong":
        first = 1 - notation.first_clause_number
        other = _mark(proof, replace(notation, first_clause_number=first))
        if other.right_steps > mark.right_steps:
            found = finding(proof.answer, other, "proof")
            notes += (f"With --first-clause-number {first} (clauses count from {first}), {found}",)
            if other.result == "right":
                mark = replace(mark, conclusion=notes[-1])
    return replace(mark, notes=notes)


def _mark(proof: Proof, notation: Notation) -> Mark:
    checker = ProofChecker(notation)
    for count, line in enumerate(proof.lines):
        following = proof.lines[count + 1 : count + 2]
        among_premises = not checker.has_derived and any(map(checker.is_premise, following))
        try:
            checker.check(line, among_premises)
        except Mistake as mistake:
            place = proof.answer.place(line.start, line.end)
            right = mistake.right or _next_step(checker)
            return Mark("wrong", count, place, mistake.kind, mistake.why, right)
    if checker.is_refuted:
        return Mark("right", len(proof.lines))
    why = "A refutation ends in the empty clause, and this one has not reached it."
    right = _next_step(checker)
    if model := _model_in_words(notation):
        why, right = f"No refutation exists, because the formula has the model {model}.", ""
    is_empty = not proof.lines
    return Mark("unfinished", len(proof.lines), None, "unfinished proof", why, right, (), is_empty)


def _next_step(checker: ProofChecker) -> str:
    pair = checker.known.best_next_pair()
    if pair is None:
        return ""
    lits = without_clashes(pair[0].lits, pair[1].lits)
    return f"a step such as {checker.text(lits)}, from {checker.both(*pair)}"


def _model_in_words(notation: Notation) -> str:
    formula = notation.formula
    with suppress(TooHard):
        model = find_model(formula.clauses, _MOST_CONFLICTS, formula.theory) or ()
        return listing([notation.lit(lit) for lit in model if abs(lit) not in formula.helpers], 12)
    return ""


def described_lines(proof: Proof, notation: Notation) -> Iterator[tuple[int, str]]:
    """Yield the number of each line that was read, and what it says."""

    def clause(lits: tuple[int, ...]) -> str:
        return f"({notation.disjunction(lits)})" if lits else "the empty clause"

    def parent_text(parent: Parent) -> str:
        return printable(parent.name) if parent.lits is None else clause(parent.lits)

    for line in proof.lines:
        words = [f"{printable(line.label)} =" if line.label else "", clause(line.lits)]
        if line.role in ("premise", "axiom"):
            words.append("as a premise" if line.role == "premise" else "as an axiom")
        elif line.parents:
            words.append(f"from {listing([parent_text(parent) for parent in line.parents])}")
        words.append(f"on {notation.lit(abs(line.pivot))}" if line.pivot else "")
        number = proof.answer.place(line.start, line.end).line
        yield number, plain(" ".join(filter(None, words)))
