"""Random legal runs are written in each notation and read back, with and without a mistake."""

from collections import Counter
from random import Random

import pytest

from sattui import events
from sattui.explain.markup import plain
from sattui.explain.notation import Notation
from sattui.explain.panes.event_rows import EventRows
from sattui.explain.panes.trails import TrailLines
from sattui.solver.event_effects import assigned_literal, level_after
from sattui.solver.events import Learn
from tests.classroom.students import Student, marked, random_formula, random_setting
from tests.classroom.writers import NOTATIONS, Writer, moves_of, with_names


def runs(count):
    for seed in range(count):
        rng = Random(seed)
        formula = random_formula(rng, most=6)
        algorithm = rng.choice(("cdcl", "cdcl", "dpll", "dpll", "backjumping"))
        yield Student(formula, algorithm, rng), with_names(formula, rng)


def outline(run):
    """Leave out the reasons, since some notations do not show them."""
    return [
        (type(e), assigned_literal(e), level_after(e), isinstance(e, Learn) and set(e.lits))
        for e in run
    ]


@pytest.mark.parametrize("notation", NOTATIONS)
def test_a_legal_run_is_read_back_to_the_same_steps(notation):
    for student, formula in runs(24):
        text = Writer(formula).text(notation, moves_of(student))
        found = marked(formula, text, algorithm=student.algorithm)
        assert found.result == "right", (text, found.place, plain(found.why))
        expected = marked(student.formula, student.text, algorithm=student.algorithm)
        assert outline(found.events) == outline(expected.events), text


def planted(move, formula, rng):
    """Yield wrong moves that could stand in place of `move`, each with a name for its fault."""

    def with_last(lit, reason, level):
        return [*move.trail[:-1], (lit, reason, level)]

    if move.kind == "UP":
        before = {lit for lit, _, _ in move.trail[:-1]}
        left = [[lit for lit in clause if -lit not in before] for clause in move.clauses]
        if [-move.lit] not in left:
            yield "sign", move._replace(lit=-move.lit, trail=with_last(-move.lit, "0", move.level))
        yield "decision", move._replace(kind="D", trail=with_last(move.lit, "D", move.level + 1))
    if move.kind == "LEARNED":
        negated = [-lit for lit in move.clauses[-1]]
        yield "learned", move._replace(clauses=[*move.clauses[:-1], negated])
    if move.kind == "FAIL":
        true = {lit for lit, _, _ in move.trail}
        if satisfied := [
            n for n, clause in enumerate(formula.clauses) if true.intersection(clause)
        ]:
            yield "conflict", move._replace(clause=rng.choice(satisfied))
    if move.kind in ("SAT", "UNSAT"):
        yield "verdict", move._replace(kind="UNSAT" if move.kind == "SAT" else "SAT")


@pytest.mark.parametrize("notation", NOTATIONS)
def test_a_planted_mistake_is_found_on_its_line(notation):
    found_kinds = Counter()
    for student, formula in runs(24):
        moves, rng = moves_of(student), student.rng
        faults = [(n, *f) for n, move in enumerate(moves) for f in planted(move, formula, rng)]
        rng.shuffle(faults)
        for index, fault, wrong in {each[1]: each for each in faults}.values():
            text = Writer(formula).text(notation, [*moves[:index], wrong])
            found = marked(formula, text, algorithm=student.algorithm)
            assert found.place and found.place.line == index + 3, (fault, text, plain(found.why))
            found_kinds[fault] += 1
    assert len(found_kinds) == 5


@pytest.mark.parametrize("listener", [EventRows, TrailLines])
@pytest.mark.parametrize("style", ["textbook", "dimacs"])
def test_whatever_the_screen_writes_is_right(listener, style):
    for seed in range(30, 64):
        formula, options = random_setting(seed)
        if seed % 3 and not formula.theory:
            formula = with_names(formula, Random(seed))
        notation = Notation(formula, options.first_clause_number, ascii=seed % 4 == 0, style=style)
        rows = listener(notation)
        run = list(events(formula, options=options))
        lines = [plain(line) for event in run for line in rows.observe(event)]
        text = "\n".join([*lines, f"s {run[-1].result}ISFIABLE"])
        found = marked(formula, text, strict=True, options=options)
        assert found.result == "right", (seed, text, found.place, plain(found.why))
