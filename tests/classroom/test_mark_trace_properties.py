"""The marking is checked against the solver, and against a student who shares no code with it."""

import re
from collections import Counter
from itertools import product
from random import Random

import pytest

from sattui.classroom.practice.exercises import answer_key
from sattui.classroom.rules.solver_replay import furthest_replay
from sattui.explain.markup import plain
from sattui.explain.notation import Notation
from sattui.explain.panes.trails import TrailLines
from sattui.formula.generators.families import pigeonhole
from sattui.solver.option_table import ALGORITHMS
from sattui.solver.options import Options
from sattui.timeline.timeline import Timeline
from tests.classroom.students import Student, marked, random_formula, random_setting


def students(algorithm, count):
    for seed in range(count):
        rng = Random(seed)
        yield Student(random_formula(rng, most=7), algorithm, rng)


def replayed(formula, options, events):
    replay = furthest_replay(formula, options, events)
    timeline = Timeline(formula, options, replay.choices)
    timeline.seek(replay.position)
    lines = TrailLines(Notation(formula, options.first_clause_number))
    shown = timeline.event_log.between(0, timeline.position)
    return [plain(line) for event in shown for line in lines.observe(event)]


@pytest.mark.parametrize("first", range(0, 400, 100))
def test_the_solvers_trace_is_right_under_any_options(first):
    for seed in range(first, first + 100):
        formula, options = random_setting(seed)
        lines = answer_key(formula, options)
        text = "\n".join(lines)
        found = marked(formula, text, strict=True, options=options)
        assert (found.result, found.notes) == ("right", ()), (seed, plain(found.why))
        assert replayed(formula, options, found.events) == lines
        only_decisions = re.sub(r"\^(\d+|UP|BK)|(?<=FAIL) \d+", "", text)
        assert marked(formula, only_decisions, options=options).result == "right", seed


def test_a_run_that_forgets_clauses_is_right_only_with_forget():
    formula, options = pigeonhole(5, 4), Options(forget=True, forget_first=1)
    text = "\n".join(answer_key(formula, options))
    assert marked(formula, text, strict=True, options=options).result == "right"
    assert marked(formula, text).kind == "early decision"


def test_a_trace_that_is_cut_short_is_right_so_far():
    for seed in range(60):
        formula, options = random_setting(seed)
        text = "\n".join(answer_key(formula, options))
        ends = [found.end() for found in re.finditer(r"\^\w+|FAIL \d+|\n", text)]
        for end in Random(seed).sample(ends, min(4, len(ends))):
            found = marked(formula, text[:end], strict=True, options=options)
            assert found.result == "unfinished", (seed, end)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_any_legal_run_is_right_and_the_stepper_shows_it(algorithm):
    options = Options(algorithm=algorithm)

    def comparable(lines):
        """Drop what the stepper writes in its own way: commas, and the order in a clause."""
        parts = (line.replace(",", "").partition(":") for line in lines)
        return [(trail.split(), set(clause.split())) for trail, _, clause in parts]

    for student in students(algorithm, 80):
        found = marked(student.formula, student.text, options=options)
        assert found.result == "right", (student.text, plain(found.why))
        shown, written = replayed(student.formula, options, found.events), student.text.split("\n")
        for (words, clause), (own_words, own_clause) in zip(
            *map(comparable, (shown, written)), strict=True
        ):
            assert clause == own_clause
            for word, own in zip(words, own_words, strict=True):
                assert word in (own, re.sub(r"\^\d+", "^UP", own))


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_legal_run_is_right_with_no_reason_at_all(algorithm):
    for student in students(algorithm, 80):
        bare = re.sub(r"\^\w+|(?<=FAIL) \d+|BACKTRACK|(?<=LEARNED) \d+", "", student.text)
        assert marked(student.formula, bare, algorithm=algorithm).result == "right", bare


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_each_kind_of_planted_mistake_is_found_at_its_step(algorithm):
    kinds = Counter()
    for student in students(algorithm, 40):
        student.rng.shuffle(student.wrong_words)
        for line, place, word, kind in {wrong[3]: wrong for wrong in student.wrong_words}.values():
            lines = [list(words) for words in student.lines]
            lines[line][place] = word
            text = "\n".join(map(" ".join, lines))
            found = marked(student.formula, text, algorithm=algorithm)
            column = sum(len(before) + 1 for before in lines[line][:place])
            assert (found.kind, found.place.line, found.place.start) == (kind, line + 1, column), (
                text
            )
            assert found.why and found.right
            kinds[kind] += 1
    assert len(kinds) == {"cdcl": 9, "backtracking": 8}.get(algorithm, 8), kinds


def test_a_clause_that_a_model_breaks_does_not_follow():
    planted = 0
    for student in students("cdcl", 150):
        formula, first = student.formula, student.lines[0]
        models = (set(lits) for lits in product(*((v, -v) for v in formula.variables)))
        model = next((m for m in models if all(m.intersection(c) for c in formula.clauses)), None)
        if model and first[-1].startswith("LEARNED"):
            broken = " ".join(str(-lit) for lit in sorted(model)[:3])
            found = marked(formula, " ".join([*first[:-1], f"LEARNED: {broken}"]))
            assert found.kind == "clause does not follow"
            planted += 1
    assert planted > 10
