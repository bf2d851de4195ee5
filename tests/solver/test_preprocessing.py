"""Preprocessing against PySAT, and each of its steps against the rule's definition."""

from itertools import permutations

import pytest
from pysat.solvers import Minisat22

from sattui import Formula, Options, parse_formula, read_formula, solve
from sattui.solver.preprocessing.extension import extend
from sattui.solver.preprocessing.simplifier import Simplifier
from tests.solver.support import (
    EXERCISE,
    brute_force,
    pysat_verdict,
    random_equalities,
    random_formula,
)


def simplified(formula, kept=()):
    simplifier = Simplifier(formula, kept)
    for _ in simplifier.run():
        pass
    return simplifier


def formulas():
    for seed in range(150):
        lengths = [(3,), (1, *[2] * 10, *[3] * 30), (2, 3, 3, 4, 4, 5)][seed % 3]
        formula = random_formula(seed, 8 + seed % 11, 2.5 + seed % 5 * 0.7, lengths)
        yield Formula([*formula.clauses, (1, -1, 2)]) if seed % 10 == 0 else formula


def resolvents_on(variable, clauses):
    pairs = [(p, n) for p in clauses if variable in p for n in clauses if -variable in n]
    resolvents = [(p | n) - {variable, -variable} for p, n in pairs]
    return [lits for lits in resolvents if not any(-lit in lits for lit in lits)]


def after_the_rule(step, before):
    """Work out from the rule's definition which clauses are left, and that the rule applies."""
    clauses, lit = list(before.values()), step.lit
    match step.rule:
        case "unit":
            assert before[step.because.number] == {lit}
            return [lits - {-lit} for lits in clauses if lit not in lits]
        case "pure":
            assert not any(-lit in lits for lits in clauses)
            return [lits for lits in clauses if lit not in lits]
        case "elimination":
            others = [lits for lits in clauses if not lits & {lit, -lit}]
            assert len(resolvents_on(lit, clauses)) <= len(clauses) - len(others)
            for added in step.added:
                parents = [before[added.positive_parent], before[added.negative_parent]]
                assert resolvents_on(lit, parents) == [set(added.lits)]
            return others + resolvents_on(lit, clauses)
    ((number, _),) = [*step.removed, *step.shortened]
    others = [lits for other, lits in before.items() if other != number]
    if step.rule == "tautology":
        assert {lit, -lit} <= before[number]
        return others
    assert step.because.number != number
    if step.rule == "subsumption":
        assert before[step.because.number] <= before[number]
        return others
    shorter = before[number] - {-lit}
    assert resolvents_on(lit, [before[step.because.number], before[number]]) == [shorter]
    return [*others, shorter]


def test_each_step_follows_its_rule_and_names_its_clauses_rightly():
    rules = set()
    for formula in formulas():
        clauses = dict(enumerate(formula.clauses))
        for step in simplified(formula).steps:
            named = [*step.removed, *step.shortened, *filter(None, [step.because])]
            assert all(clauses[number] == lits for number, lits in named)
            expected = after_the_rule(step, {n: set(lits) for n, lits in clauses.items()})
            step.apply_to(clauses)
            assert sorted(map(sorted, clauses.values())) == sorted(map(sorted, expected))
            rules.add(step.rule)
    assert len(rules) == 6


def test_the_verdict_stays_and_every_model_extends():
    outcomes = set()
    for formula in formulas():
        simplifier = simplified(formula)
        result = simplifier.result()
        verdict = pysat_verdict(formula.clauses)
        assert pysat_verdict(result.clauses) == verdict
        outcomes.add((verdict, len(result.variables) > 0))
        with Minisat22(bootstrap_with=formula.clauses) as oracle:
            for model in solve(result, Options(all_models=True)).models:
                whole = extend(simplifier, model).model
                assert list(map(abs, whole)) == formula.variables
                assert set(model) <= set(whole) and oracle.solve(whole)
    assert len(outcomes) == 4


def test_no_rule_applies_to_the_result():
    for formula in formulas():
        result = simplified(formula).result()
        clauses = [set(lits) for lits in result.clauses]
        assert all(len(lits) != 1 for lits in clauses)
        for short, long in permutations(clauses, 2):
            missing = short - long
            assert missing and not (len(missing) == 1 and -min(missing) in long)
        for variable in result.variables:
            with_it = [lits for lits in clauses if lits & {variable, -variable}]
            assert len(resolvents_on(variable, with_it)) > len(with_it)


def test_a_resolvent_of_over_twenty_literals_is_not_made():
    for length, steps in ((10, ["elimination"]), (11, [])):
        kept = range(2, 12 + length)
        formula = Formula([[1, *kept[:10]], [-1, *kept[10:]]])
        assert [step.rule for step in simplified(formula, kept).steps] == steps


def test_kept_variables_can_take_the_same_values_as_before():
    def values_of_kept(formula):
        with_all = Formula([*formula.clauses, (1, -1), (2, -2), (3, -3)])
        return {model[:3] for model in brute_force(with_all)}

    for seed in range(40):
        formula = random_formula(seed, 7, 2.3, lengths=(1, 2, 2, 2, 3, 3, 3, 3, 3))
        assert values_of_kept(simplified(formula, [1, 2, 3]).result()) == values_of_kept(formula)


def test_an_extended_model_respects_the_theory():
    for seed in range(40):
        formula = random_equalities(seed)
        simplifier = simplified(formula)
        found = solve(simplifier.result())
        assert found.verdict == solve(formula).verdict
        if found.model is not None:
            assert not formula.theory.conflict_in(extend(simplifier, found.model).model)


@pytest.mark.parametrize("path", sorted(EXERCISE.parent.iterdir()), ids=lambda path: path.name)
def test_convert_writes_the_same_dimacs_with_and_without_steps(sattui, path):
    formula = read_formula(path)
    expected = simplified(formula).result()
    for flags in ([], ["--steps"], ["--steps", "--notation", "dimacs"]):
        written = parse_formula(sattui("convert", path, "--simplify", *flags).out)
        assert (written.clauses, written.names) == (expected.clauses, expected.names)


def test_a_very_long_clause_is_cut_but_shows_the_literal_that_it_loses(sattui, tmp_path):
    path = tmp_path / "long.cnf"
    path.write_text(f"p cnf 99 2\n{' '.join(map(str, range(1, 100)))} 0\n-77 0\n")
    out = sattui("convert", path, "--simplify", "--steps").out
    assert "x40 ∨ x77 ∨ 58 more   becomes" in out


def test_convert_names_the_clauses_of_each_step(sattui):
    out = sattui("convert", EXERCISE, "--simplify", "--steps", "--first-clause-number", 1).out
    assert "c 1. Strengthening: C9 takes x8 out of C13\n" in out
    assert "C14  x1 ∨ x4 ∨ ¬x8   (from C10 and C7)\n" in out
    assert "Model: ¬x1 ¬x2 x3 x4 ¬x5 ¬x6 ¬x7 x8 ¬x9\n" in out
