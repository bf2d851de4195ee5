"""The picture of a visit is read back, and compared with what the solver really did."""

import re
from random import Random

import pytest

from sattui import Formula, Options
from sattui.explain.markup import plain, width
from sattui.explain.notation import Notation
from sattui.explain.pictures.watches.watch_picture import is_about_watches, watch_picture
from sattui.explain.watch_narration import watch_sentence
from sattui.solver.choices import Choice
from sattui.solver.events import Detail, Outcome, Take, Visit
from sattui.timeline.timeline import Timeline
from tests.solver.support import started

VALUES = {True: "true", False: "false", None: "unset"}


def long_clauses(seed):
    rng = Random(seed)
    return Formula(
        [
            [rng.choice((v, -v)) for v in rng.sample(range(1, 8), rng.choice((2, 3, 4, 5, 6)))]
            for _ in range(40)
        ]
    )


def moments(formula, choices=(), **options):
    timeline = Timeline(formula, Options(**options), choices)
    while not timeline.at_end:
        yield timeline.moment
        timeline.visit()


def drawn(moment, cells=40, rows=5, **settings):
    notation = Notation(moment.formula, style="textbook", **settings)
    return [plain(row) for row in watch_picture(moment, notation, cells, rows).rows]


def word_at(row, x):
    found = [match[0] for match in re.finditer(r"\S+", row) if match.start() <= x < match.end()]
    return found[0] if found else ""


def read_columns(rows):
    """Return the middle cell, the value and the label of each literal of a flat drawing."""
    columns = {}
    for match in re.finditer(r"(¬?)x(\d+)", rows[1]):
        lit = -int(match[2]) if match[1] else int(match[2])
        x = match.start() + len(match[0]) // 2
        columns[lit] = x, word_at(rows[0], x), word_at(rows[2], x)
    return columns


@pytest.mark.parametrize("rule", ["keep", "move"])
def test_each_visit_is_drawn_as_the_solver_made_it(rule):
    outcomes, reordered = set(), 0
    for seed in range(6):
        formula = long_clauses(seed)
        state, steps = started(formula, Options(all_models=True, watch_rule=rule), Detail.VISITS)
        all_moments = moments(formula, all_models=True, watch_rule=rule)
        next(all_moments)
        for moment in all_moments:
            decode = state.encoded.decode
            is_visit = isinstance(moment.step, Visit)
            order = decode(state.clauses[moment.step.clause].rest) if is_visit else ()
            assert next(steps) == moment.step
            if is_visit:
                clause = state.clauses[moment.step.clause]
                reordered += check_visit(moment, order, decode([clause.first, clause.second]))
                outcomes.add(moment.step.outcome)
    assert len(outcomes) == 4 and reordered > 0


def check_visit(moment, order, watches):
    """`order` and `watches` come from the solver. Return whether its order needed explaining."""
    visit, rows = moment.step, drawn(moment, cells=50)
    columns = read_columns(rows)
    assert list(columns) == list(moment.clause(visit.clause))
    assert all(value == VALUES[moment.value(lit)] for lit, (_, value, _) in columns.items())

    def labelled(word):
        return {lit for lit, (_, _, label) in columns.items() if label == word}

    assert labelled("↑watch") | labelled("↑new") == set(watches)
    if visit.outcome is not Outcome.MOVED:
        is_kept = visit.outcome is Outcome.SATISFIED and moment.options.watch_rule == "keep"
        assert labelled("tried") == set(() if is_kept else order)
        assert is_kept or all(moment.value(lit) is False for lit in order)
        assert "╰" not in rows[3]
        return False
    assert labelled("tried") == set(order[: order.index(visit.lit)])
    assert labelled("↑old") == {visit.falsified} and labelled("↑new") == {visit.lit}
    ends = [rows[3].index("╰"), rows[3].index("╯")]
    assert ends[:: 1 if "▶" in rows[3] else -1] == [
        columns[visit.falsified][0],
        columns[visit.lit][0],
    ]
    leftmost = next(lit for lit in columns if lit in order and moment.value(lit) is not False)
    assert ("The solver's order" in rows[4]) == (leftmost != visit.lit)
    return leftmost != visit.lit


def test_a_visit_without_watches_says_what_the_clause_is():
    said = {
        "satisfied": "is true, so nothing is forced",
        "unit": "is left: it must be true",
        "false": "No literal can be true",
        "open": "Two literals can still become true",
    }
    seen = set()
    for moment in moments(long_clauses(1), propagation="occurrences", algorithm="dpll"):
        if isinstance(moment.step, Visit):
            rows, status = drawn(moment), moment.status(moment.step.clause)
            assert said[status] in rows[4] and "watch" not in "".join(rows)
            assert read_columns(rows)[moment.step.falsified][1:] == ("false", "newly")
            seen.add(status)
    assert seen == set(said)


def test_a_take_shows_the_clauses_to_visit_and_those_that_watches_save():
    formula = Formula([[-1, 2, 3], [2, 3, -1], [4, -1]])
    moment = next(moment for moment in moments(formula) if isinstance(moment.step, Take))
    assert [row.strip() for row in drawn(moment)] == [
        "¬x1 is false. Visit, in order:",
        "¬x1 ─┬▶ C0  ¬x1 ∨ x2 ∨ x3",
        "╰▶ C2  x4 ∨ ¬x1",
        "No visit to C1:",
        "¬x1 is in it, but not watched.",
    ]


def test_a_long_clause_folds_round_its_watches():
    formula = Formula([[-v for v in range(1, 301)]])
    moment = next(m for m in moments(formula) if m.step == Visit(0, -150, Outcome.MOVED, -152))
    rows = drawn(moment)
    columns = read_columns(rows)
    assert [columns[lit][2] for lit in (-150, -151, -152)] == ["↑old", "↑watch", "↑new"]
    assert len(columns) + sum(map(int, re.findall(r"\+(\d+)", rows[0]))) == 300
    assert max(map(width, rows)) <= 40


def test_a_spare_that_a_person_chose_is_not_called_the_first():
    formula = Formula([[-1, 2, 3, 4]])
    choice = Choice(1, "watch", clause=0, lits=(-1, 4))
    moment = next(m for m in moments(formula, [choice]) if isinstance(m.step, Visit))
    assert "You chose x4" in drawn(moment)[4]
    assert "which you chose" in watch_sentence(moment, Notation(formula), moment.step)


def test_a_large_pane_has_boxes_and_points_at_the_rule():
    moment = next(m for m in moments(Formula([[-1, 2, 3]])) if isinstance(m.step, Visit))
    text = " ".join(" ".join(drawn(moment, 100, 20)).split())
    assert "│ ¬x1 │ ∨ │ x2 │ ∨ │ x3 │" in text and "old watch watch new watch" in text
    assert "▶ 2. An unwatched literal is not false: move the watch to it." in text


@pytest.mark.parametrize(
    "options",
    [
        {"algorithm": "dpll", "pure": True},
        {"preset": "minisat", "restart_first": 1, "forget_first": 1},
        {"propagation": "occurrences", "forget": True, "forget_first": 1},
    ],
)
def test_every_step_before_the_answer_has_a_picture_that_fits(options):
    for seed in range(3):
        formula = Formula([*long_clauses(seed).clauses, [8], [-8, 1, 9]])
        for moment in moments(formula, **options):
            assert is_about_watches(moment)
            for cells, rows in (40, 5), (100, 18):
                picture = drawn(moment, cells, rows)
                assert picture and max(map(width, picture)) <= cells, picture
