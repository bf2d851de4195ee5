"""These tests cover function terms: how they are read, solved and explained. Z3 is the oracle."""

import pickle
from itertools import product
from pathlib import Path
from random import Random

import pytest
import z3

from sattui import Options, events, parse_formula, read_formula, solve
from sattui.solver.events import Theory
from sattui.timeline.run_file import dump_run, load_run
from sattui.timeline.timeline import Timeline
from tests.classroom.students import marked
from tests.formula.support import assert_warns, refusal, spelled
from tests.timeline.support import moment_view

EXAMPLE = Path(__file__).parents[2] / "cnf" / "congruence.for"
SORT = z3.DeclareSort("term")
SYMBOLS = {
    **{name: z3.Const(name, SORT) for name in "abc"},
    "f": z3.Function("f", SORT, SORT),
    "g": z3.Function("g", SORT, SORT, SORT),
}
ALGORITHMS = ("cdcl", "dpll", "backtracking", "backjumping")


def random_term(random, depth):
    """Return a term as text, and as Z3's."""
    name = random.choice("abcffg" if depth else "abc")
    if name in "abc":
        return name, SYMBOLS[name]
    parts = [random_term(random, depth - 1) for _ in range(SYMBOLS[name].arity())]
    texts, terms = zip(*parts, strict=True)
    return f"{name}({', '.join(texts)})", SYMBOLS[name](*terms)


def random_formula(random):
    """Return a formula, and the meaning of each of its literals in Z3."""
    meanings = {}
    for depth in (0, 0, 1, 1, 1, 1, 2):
        (left, z3_left), (right, z3_right) = (random_term(random, depth) for _ in range(2))
        meanings[f"{left} = {right}"] = z3_left == z3_right
    literals = [sign + atom for atom in meanings for sign in ("", "!")]
    clauses = [random.sample(literals, random.randint(1, 3)) for _ in range(6)]
    text = "\n".join(" | ".join(clause) for clause in clauses)
    formula = parse_formula(text)
    used = {literal.removeprefix("!") for clause in clauses for literal in clause}
    atoms = {formula.literal(atom): meanings[atom] for atom in used}
    return formula, atoms | {-variable: z3.Not(atom) for variable, atom in atoms.items()}


def can_hold(meanings, lits):
    solver = z3.SimpleSolver()
    return solver.check([meanings[lit] for lit in lits]) == z3.sat


def test_models_and_theory_clauses_agree_with_z3():
    random = Random(0)
    by_congruence = 0
    for round_number in range(80):
        formula, meanings = random_formula(random)
        options = Options(algorithm=ALGORITHMS[round_number % 4], all_models=True)
        expected = [
            list(values)
            for values in product(*((-v, v) for v in formula.variables))
            if all(set(clause) & set(values) for clause in formula.clauses)
            and can_hold(meanings, values)
        ]
        assert sorted(solve(formula, options).models) == sorted(expected), spelled(formula)
        for event in events(formula, options):
            if isinstance(event, Theory):
                assert not can_hold(meanings, [-lit for lit in event.lits]), spelled(formula)
                by_congruence += "congruence" in formula.theory.conflict_in_words(event.lits)
    assert by_congruence > 20


def test_undoing_and_copying_leave_the_solver_as_a_new_one_would_be():
    random = Random(1)
    for _ in range(60):
        formula, meanings = random_formula(random)
        solver, trail = formula.theory.solver(), []
        for _ in range(30):
            if free := [lit for lit in meanings if abs(lit) not in map(abs, trail)]:
                trail.append(random.choice(sorted(free)))
                solver.assign(trail[-1])
            if random.random() < 0.3:
                del trail[random.randint(0, len(trail)) :]
                solver.undo_to(len(trail))
                solver = pickle.loads(pickle.dumps(solver))
            assert solver.explain_conflict() == formula.theory.conflict_in(trail)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a = b, f(a) != f(b)", "a = b, so f(a) = f(b) by congruence, yet f(a) != f(b)"),
        (
            "a = b, g(b, x) = c, g(a, x) != c",
            "a = b, so g(a,x) = g(b,x) = c by congruence, yet g(a,x) != c",
        ),
        ("a = b, b = c, a != c", "a = b = c, yet a != c"),
    ],
)
def test_a_conflict_is_told_in_words(text, words):
    formula = parse_formula(text)
    clause = [-lit for (lit,) in formula.clauses]
    assert formula.theory.conflict_in_words(clause) == words


def test_an_explanation_has_only_the_equalities_that_it_needs():
    formula = parse_formula("f^3(a) = a, x = y, f^5(a) = a, f(a) != a")
    assert sorted(formula.theory.conflict_in([1, 2, 3, -4])) == [-3, -1, 4]


def test_the_pane_tells_which_merges_came_from_congruence():
    formula = parse_formula("a = b, f(a) = c, f(b) != d")
    sections = formula.theory.describe_trail([1, 2, -3])
    assert {title: [fact.text for fact in facts] for title, facts in sections} == {
        "Classes of equal terms": ["{a, b}", "{c, f(a), f(b)}", "{d}"],
        "Merged by congruence": ["f(a) = f(b), because a = b."],
        "Kept apart": ["f(b)!=d"],
    }


@pytest.mark.parametrize(
    ("text", "clauses"),
    [
        ("u = f (x) ∧ g(u, z) ≠ x", "u=f(x), -g(u,z)=x"),
        (r"$f^{2}(a) = a \land f(a) \neq a$", "f(f(a))=a, -f(a)=a"),
        ("φ = f(a) = b ∧ a ≠ b", "f(a)=b, -a=b"),
        ("g(x1,2) = g(x_{1,2}, 2) | g(x1, 2) = y", "g(x1,2)=g(x_{1,2},2) g(x1,2)=y"),
        ("f(a, b) = a\nb = h (1)", "f(a,b)=a, b=h(1)"),
        ("F(a, b) = a ∨ b", "a b"),
    ],
)
def test_function_terms_are_read(text, clauses):
    assert spelled(parse_formula(text)) == clauses


def test_an_atom_can_be_typed_with_spaces_and_either_way_round():
    formula = parse_formula("p | g(a, f(b)) = c | a = c")
    assert formula.literal("(c ≠ g (a, f( b )))") == -2
    assert formula.literals("p (a = c), c != g(a, f(b))") == [1, 3, -2]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("f(a) = f(a, b)", "'f' has 2 arguments here, but elsewhere it has 1"),
        ("f = g & f(a) = b", "'f' is a function here"),
        ("a = f(p) & p", "both a truth value and a term"),
        ("f(a & b) = c", "after the argument of a function"),
        ("P(a) | q", "P(a) = yes"),
        ("p (q | r)", "expected an operator"),
        ("f = g = h", "= compares two terms"),
        ("f^1001(a) = a", "1,000 deep"),
        ("a = " + "f(" * 1001 + "a" + ")" * 1001, "1,000 deep"),
        ("a = " + "long_function(" * 900 + "a" + ")" * 900, "at most 10,000 characters"),
    ],
    ids=lambda text: text[:20],
)
def test_a_wrong_term_is_refused(text, cause):
    assert cause in refusal(text).cause


def test_a_power_that_a_pdf_made_flat_gets_a_warning():
    assert_warns(parse_formula("f3(a) = a & f(a) != a"), (1, "write f^3(...)"))


def test_the_deepest_terms_need_no_recursion():
    assert solve(parse_formula("f^1000(a) = a & f^999(a) = a & f(a) != a")).verdict == "UNSAT"


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_example_has_a_refutation_and_a_right_trace(sattui, tmp_path, algorithm):
    rules = ("--algorithm", algorithm)
    answer = sattui("solve", EXAMPLE, "--refutation", "-", *rules).out
    assert answer.count("axiom of the theory of equality") >= 2
    assert "□" in answer
    sattui("solve", EXAMPLE, "--trail", "--output", tmp_path / "trace", *rules)
    assert sattui("check", EXAMPLE, tmp_path / "trace", "--strict", *rules).status == 0


def test_a_student_may_type_a_theory_clause_in_any_order_and_with_spaces():
    formula = parse_formula("a = b, c = d, g(a, c) != g(b, d)")
    start = "a = b^UP c = d^UP g(a, c) != g(b, d)^UP\n"
    right = "THEORY 3: a != b, g(b, d) = g(a, c), c != d\nFAIL 3\nUNSAT"
    assert marked(formula, start + right).result == "right"
    assert "does not imply" in marked(formula, start + "THEORY 3: a != b, g(b, d) = g(a, c)").why
    assert formula.theory.conflict_in_words([-1, 3, -2]).startswith("a = b and c = d, so")


def test_a_formula_with_no_theory_has_no_theory_clause():
    assert "there is no theory" in marked(parse_formula("a b"), "a^D THEORY 1: -a").why


def test_a_saved_run_keeps_its_functions_and_can_go_back():
    timeline = Timeline(read_formula(EXAMPLE), Options())
    timeline.seek(1000)
    opened = load_run(dump_run(timeline), "run")
    assert opened.moment.stats.theory_conflicts == 2
    for position in reversed(range(timeline.position)):
        opened.seek(position)
        fresh = Timeline(timeline.formula, Options())
        fresh.seek(position)
        assert moment_view(opened.moment) == moment_view(fresh.moment)
