"""Every refutation is held against a checker that shares no code with the solver."""

import re
from collections import Counter
from math import inf
from random import Random

import pytest

from sattui import Formula, Options, read_formula
from sattui.explain.notation import Notation
from sattui.explain.refutation.text_file import refutation_lines
from sattui.solver.events import Conflict, Decide, Learn
from sattui.solver.option_table import MINIMIZATIONS, SCHEMES
from sattui.timeline.refutation_finder import RefutationFinder, is_refuted
from sattui.timeline.timeline import Timeline
from tests.solver.support import (
    ALGORITHMS,
    BUSY,
    EXERCISE,
    dimacs,
    pigeonhole,
    pysat_verdict,
    random_equalities,
    random_formula,
)

LINE = re.compile(r"(\d+): (□|-?\d+(?: -?\d+)*)  (?:from (\d+) (\d+)|(axiom of .*)|(premise))")


def follows_from_equality(clause, atoms):
    """Denying the clause joins terms into classes, and keeps two terms of one class apart."""
    class_of = {term: {term} for pair in atoms.values() for term in pair}
    for left, right in (atoms[-lit] for lit in clause if lit < 0):
        joined = class_of[left] | class_of[right]
        class_of.update(dict.fromkeys(joined, joined))
    return any(atoms[lit][0] in class_of[atoms[lit][1]] for lit in clause if lit > 0)


def check(formula, lines, first=0):
    """Check a whole proof, and return how often each line is a parent."""
    known = {number: set(clause) for number, clause in enumerate(formula.clauses, first)}
    uses = Counter()
    for text in lines:
        number, words, one, other, axiom, premise = LINE.fullmatch(text.rstrip("\n")).groups()
        clause = set() if words == "□" else set(map(int, words.split()))
        if premise:
            assert known[int(number)] == clause
            continue
        assert int(number) == first + len(known)
        if axiom:
            assert follows_from_equality(clause, formula.equalities)
        else:
            parents = known[int(one)], known[int(other)]
            (pivot,) = (lit for lit in parents[0] if -lit in parents[1])
            assert clause == (parents[0] - {pivot}) | (parents[1] - {-pivot})
            uses.update([int(one), int(other)])
        known[int(number)] = clause
    assert not clause
    derived = list(known)[len(formula.clauses) :]
    assert all(uses[number] for number in derived[:-1]), "a line is not needed"
    return uses


def refutation_of(timeline):
    timeline.seek(10**9)
    if not is_refuted(timeline.event_log):
        return None
    finder = RefutationFinder(timeline.event_log)
    assert finder.proceed(inf)
    return finder.refutation


def check_run(timeline):
    """Check the proof of a run, and all that is said about it. Return whether there was one."""
    refutation = refutation_of(timeline)
    if refutation is None:
        return False
    formula, log = timeline.formula, timeline.event_log
    uses = check(formula, refutation_lines(refutation, Notation(formula, names=False)))
    given = {number for number in uses if number < len(formula.clauses)} or {refutation.last_line}
    assert refutation.core == sorted(given)
    if not formula.theory:
        assert pysat_verdict([formula.clauses[number] for number in given]) == "UNSAT"
    if not timeline.options.learns:
        assert all(uses[line] <= 1 for line in refutation.step_lines), "it is not tree-like"
    for line in refutation.lemma_lines:
        lemma = refutation.lemma(line)
        if lemma.clause is not None:
            index = log.index("conflict", lemma.conflict - 1)
            assert isinstance(log[index], Conflict)
            assert log[index + 1] == Learn(lemma.clause, tuple(lemma.lits))
    return True


def random_options(dice, algorithm, has_theory):
    options = {"algorithm": algorithm, "pure": not has_theory and dice.random() < 0.4}
    options["heuristic"] = dice.choice(["order", "random", "dlis"])
    if algorithm == "cdcl":
        options.update(learn=dice.choice(SCHEMES), minimize=dice.choice(MINIMIZATIONS))
        if dice.random() < 0.5:
            options = {**BUSY, **options, "heuristic": "vsids"}
    return Options(**options)


def take_a_what_if(dice, timeline):
    timeline.seek(10**9)
    events = enumerate(timeline.event_log.between(0, timeline.position))
    decisions = [(index, event) for index, event in events if isinstance(event, Decide)]
    if decisions:
        index, decision = dice.choice(decisions)
        timeline.decide(index, -decision.lit)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_random_runs_have_a_right_proof_with_only_needed_steps(algorithm):
    dice = Random(algorithm)
    refuted = Counter()
    for seed in range(200 if algorithm == "cdcl" else 100):
        size = 9 if algorithm == "backtracking" else 16
        kind, formula = dice.choice(
            [
                ("hard", lambda seed, size: random_formula(seed, size, 5.5)),
                ("sparse", lambda seed, size: random_formula(seed, size, 1.8, (2,))),
                ("units", lambda seed, size: random_formula(seed, size, 4, (1, 2, *[3] * 25))),
                ("equality", lambda seed, size: random_equalities(seed)),
            ]
        )
        options = random_options(dice, algorithm, kind == "equality")
        timeline = Timeline(formula(seed, size), options)
        refuted[kind] += check_run(timeline)
        if seed % 3 == 0:
            take_a_what_if(dice, timeline)
            refuted["what if"] += check_run(timeline)
    assert len(refuted) == 5 and min(refuted.values()) >= 3, refuted


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("clauses", [[[]], [[1], []], [[1], [-1]], [[1, -1], [2], [-2]]])
def test_the_smallest_proofs(algorithm, clauses):
    assert check_run(Timeline(Formula(clauses), Options(algorithm=algorithm)))


def test_learning_makes_the_proof_shorter():
    def steps(algorithm):
        formula = read_formula(EXERCISE.with_name("unsat.cnf"))
        return len(refutation_of(Timeline(formula, Options(algorithm=algorithm))).step_lines)

    assert (steps("cdcl"), steps("dpll")) == (5, 7)


@pytest.mark.parametrize(
    ("right", "wrong"),
    [("4: 2 ", "4: 1 2 "), ("from 0 1", "from 0 2"), ("6: □  from 4 5", "6: 1  from 0 2")],
)
def test_the_checker_finds_a_planted_mistake(right, wrong):
    formula = Formula([[1, 2], [-1, 2], [1, -2], [-1, -2]])
    proof = "4: 2  from 0 1\n5: -2  from 2 3\n6: □  from 4 5"
    check(formula, proof.splitlines())
    with pytest.raises((AssertionError, ValueError)):
        check(formula, proof.replace(right, wrong).splitlines())


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_solve_writes_the_proof_only_for_unsat(sattui, tmp_path, algorithm):
    source, proof = tmp_path / "in.cnf", tmp_path / "proof.txt"
    flags = ["--refutation", proof, "--algorithm", algorithm, "--first-clause-number", 1]
    source.write_text(dimacs(Formula([[1, 2], [-1, 2]])))
    outcome = sattui("solve", source, *flags, "--all")
    assert outcome.status == 10 and "not written" in outcome.err and not proof.exists()
    source.write_text(dimacs(pigeonhole(3)))
    assert sattui("solve", source, *flags).status == 20
    check(pigeonhole(3), proof.read_text(encoding="utf-8").splitlines(), first=1)
    assert "two outputs" in sattui("solve", source, *flags, "--output", proof).err
