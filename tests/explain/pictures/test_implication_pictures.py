"""The pictures of real runs must be true: their lines are read back and checked by the clauses."""

import json
import re

import pytest

from sattui import Formula, Options, parse_formula, read_formula
from sattui.explain.conflicts.conflict import Analysis
from sattui.explain.conflicts.implication_graph import CONFLICT, causes_of
from sattui.explain.conflicts.resolution import Chain
from sattui.explain.markup import crop, plain, width
from sattui.explain.notation import Notation
from sattui.explain.pictures.graph.conflict_picture import CutChoice, conflict_picture
from sattui.explain.pictures.graph.live_graph import graph_picture
from sattui.explain.pictures.graph.why_picture import why_picture
from sattui.explain.pictures.picture import Area
from sattui.formula.generators.families import random_ksat
from sattui.timeline.timeline import Timeline
from tests.explain.pictures.following import Reader
from tests.tui.driving import EXAMPLES, stepping

GROUP = re.compile(r"([0-9,]+) (more|literals)")


def at_conflict(formula, nth=0, **options):
    if isinstance(formula, str):
        formula = read_formula(EXAMPLES / formula)
    timeline = Timeline(formula, Options(**options))
    timeline.seek(2000)
    timeline.seek(timeline.event_log.index("conflict", nth) + 1)
    return timeline


def live(timeline, cells=76, rows=5, **notation):
    notation = Notation(timeline.formula, style="textbook", **notation)
    return graph_picture(timeline.moment, notation, cells, rows)


def text_of(picture):
    return "\n".join(map(plain, picture.rows))


def legend_of(picture, cells=76):
    return plain(picture.legend_for(picture.rows, cells))


def read(picture):
    """Follow the lines of a picture. A group of literals is known by its area."""
    areas = {target.selection.lit or CONFLICT: target.area for target in picture.targets}
    for y, row in enumerate(picture.rows):
        for found in GROUP.finditer(plain(row)):
            area = Area(found.start(), y, len(found[0]))
            areas[area] = area
    return Reader(picture.rows, areas)


def check_edges(picture, moment, false_clause=None):
    """Each node has exactly its causes, unless the picture says that they are folded."""
    reader = read(picture)
    assert reader.stray_cells() == []
    groups = {node for node in reader.areas if isinstance(node, Area)}
    for lit in reader.areas.keys() - groups:
        clause = moment.assigned[abs(lit)].clause if lit else false_clause
        causes = (
            set() if clause is None else {-other for other in moment.clause(clause) if other != lit}
        )
        drawn = {source for source, target in reader.edges if target == lit}
        area = reader.areas[lit]
        label = plain(crop(picture.rows[area.y], area.x, area.width))
        if lit:
            assert f"{'¬' if lit < 0 else ''}x{abs(lit)}@{moment.assigned[abs(lit)].level}" in label
        if plain(crop(picture.rows[area.y], 0, area.x)).endswith("··▶ "):
            assert causes and not drawn
            assert "··▶ arrows left out" in legend_of(picture, 56)
            continue
        assert drawn - groups == causes.intersection(reader.areas)
        assert bool(drawn & groups) == bool(causes.difference(reader.areas))
        if drawn:
            assert reader.arrows[lit] == f"C{clause}"
    return reader


def check_cut(picture, reader, clause):
    """The lines that cross the cut come from the negations of the clause's literals."""
    crossing = {source for source, _ in reader.cut_edges}
    groups = {source for source in crossing if isinstance(source, Area)}
    grouped = sum(int(GROUP.match(plain(picture.rows[a.y])[a.x :])[1]) for a in groups)
    assert crossing - groups <= {-lit for lit in clause}
    assert len(crossing - groups) + grouped == len(clause)


@pytest.mark.parametrize("algorithm", ["cdcl", "dpll", "backtracking"])
@pytest.mark.parametrize("cells, rows", [(56, 3), (76, 6), (156, 20)])
def test_every_step_of_a_run_is_drawn_truly(algorithm, cells, rows):
    timeline = Timeline(random_ksat(22, 98, seed=rows), Options(algorithm=algorithm, pure=True))
    for position in range(1, 60):
        timeline.seek(position)
        moment, picture = timeline.moment, live(timeline, cells, rows)
        false = [target.selection.clause for target in picture.targets if not target.selection.lit]
        reader = check_edges(picture, moment, *false)
        assert bool(false) == (type(moment.event).__name__ in ("Conflict", "Learn"))
        if moment.trail and not false:
            assert moment.trail[-1].lit in reader.areas
            assert len(picture.rows) <= rows and max(map(width, picture.rows)) <= cells


@pytest.mark.parametrize(
    "scheme, minimize",
    [("1uip", "none"), ("1uip", "recursive"), ("2uip", "none"), ("last-uip", "local"),
     ("decision", "none")],
)  # fmt: skip
def test_each_cut_is_crossed_by_the_literals_of_its_clause(scheme, minimize):
    formula = random_ksat(24, 110, seed=3)
    notation = Notation(formula, style="textbook")
    timeline = at_conflict(formula, learn=scheme, minimize=minimize)
    conflicts = timeline.event_log.count("conflict", 2000)
    rooms = [(56, 3, False), (76, 8, False), (156, 24, False), (76, 20, True)]
    for nth in {0, 1, conflicts // 2, conflicts - 1}:
        moment = timeline.moment_at(timeline.event_log.index("conflict", nth) + 1)
        analysis = Analysis(moment, moment.event.clause)
        chain = Chain(analysis, notation, scheme)
        for step, clause in enumerate(chain.clauses):
            cells, rows, unfolded = rooms[(nth + step) % len(rooms)]
            cuts = CutChoice(chain.clauses, step, chain.pivot(step))
            picture = conflict_picture(analysis, notation, cells, rows, cuts, unfolded)
            check_cut(picture, check_edges(picture, moment, analysis.clause), clause)


def test_the_first_conflict_of_the_exercise_is_whole_in_five_rows():
    timeline = at_conflict("exercise.cnf")
    picture = live(timeline)
    assert len(picture.rows) <= 5 and max(map(width, picture.rows)) <= 76
    reader = check_edges(picture, timeline.moment, 12)
    assert set(reader.areas) == {1, -3, 4, -6, 9, -8, CONFLICT}
    check_cut(picture, reader, [-9])
    for label in ("[x1@1] ─", "(¬x3@1)", "[x4@2] ★", "x9@2 ★", "first UIP", "✗ conflict"):
        assert label in text_of(picture)
    assert picture.title == "Implication graph · 3 other literals play no part"
    assert legend_of(picture) == (
        "@1 level 1  ★ unique implication point (UIP)  [decision]  (earlier level)"
    )
    assert "the lines across this cut give the learned clause" in text_of(picture)
    timeline.seek(timeline.position + 1)
    assert text_of(live(timeline)) == text_of(picture), "the Learn step keeps the picture"


def test_the_reason_side_folds_first_and_then_the_conflict_side():
    timeline = at_conflict("exercise.cnf")
    folded = live(timeline, cells=56)
    assert "··▶ " in text_of(folded) and "folded" in folded.title
    assert {9, -8, CONFLICT} <= set(read(folded).areas)
    assert max(map(width, folded.rows)) <= 56

    chain = [[-n, n + 1] for n in range(1, 12)] + [[-1, 13], [-12, 14], [-13, -14]]
    timeline = at_conflict(Formula(chain))
    assert max(map(width, live(timeline).rows)) <= 76 and "literals" in text_of(live(timeline))
    wide = graph_picture(timeline.moment, Notation(timeline.formula), 76, 5, may_pan=True)
    assert max(map(width, wide.rows)) > 76 and "folded" not in wide.title
    conflict = read(wide).areas[CONFLICT]
    assert wide.focus.contains(conflict.x, conflict.y)


@pytest.mark.parametrize("name", ["pigeonhole.cnf", "colouring.cnf", "queens.cnf", "random.cnf"])
async def test_the_cut_and_the_conflict_are_in_view_together(name):
    async with stepping(name, notation="textbook") as user:
        for keys, pane in (("c", "#picture"), ("a", "#graph")):
            await user.press(keys)
            view = user.app.screen.query_one(pane)
            assert all(plain(row) in "\n".join(user.rows) for row in view.picture.rows)
            assert "┆" in text_of(view.picture) and "✗ conflict" in text_of(view.picture)
            if keys == "c" and name != "random.cnf":
                assert ("Board" in user.text) == (name == "queens.cnf")


def test_an_arrow_between_two_literals_of_the_cut_is_drawn():
    timeline = at_conflict("minimize.cnf")
    assert (2, 3) in check_edges(live(timeline, rows=6), timeline.moment, 5).edges


def test_the_lines_of_a_conflict_are_tidy_and_use_the_room():
    assert not re.search("╭─*▶?╯|╰─*▶?╮", text_of(live(at_conflict("first-conflict.cnf"), rows=6)))
    assert len(live(at_conflict("random.cnf"), 156, 17).rows) >= 9


def test_a_long_trail_is_not_read_to_its_start():
    timeline = Timeline(Formula([[-n, n + 1] for n in range(1, 3000)]), Options())
    timeline.seek(2500)
    moment, asked = timeline.moment, set()
    clause = moment.clause
    moment.clause = lambda number: asked.add(number) or clause(number)
    assert "x2500@1" in text_of(live(timeline))
    assert len(asked) < 20


def test_a_clause_with_more_literals_than_rows_has_them_in_a_group():
    timeline = Timeline(Formula([[*range(-1, -41, -1), 41]]), Options())
    timeline.seek(41)
    picture = live(timeline)
    assert len(picture.rows) == 5 and "36 more" in text_of(picture)
    check_edges(picture, timeline.moment)


def test_an_empty_graph_says_what_will_appear():
    picture = live(Timeline(Formula([[1, 2]]), Options()), cells=56)
    assert "will appear here" in " ".join(text_of(picture).split())


def test_a_flip_and_a_pure_literal_are_named_in_words():
    timeline = at_conflict("exercise.cnf", algorithm="dpll")
    assert "┆" not in text_of(live(timeline)) and "★" not in text_of(live(timeline))
    timeline.seek(timeline.position + 1)
    assert "¬x4@1 flipped" in text_of(live(timeline))
    pure = Timeline(Formula([[1, 2], [1, -2]]), Options(pure=True))
    pure.seek(1)
    assert text_of(live(pure)) == "x1@0 pure"


def test_wide_and_long_names_keep_the_lines_joined():
    long = "a_very_long_name_" * 5
    formula = parse_formula(f"(日本 -> {long}1) & (日本 -> {long}2) & (!{long}1 | !{long}2)")
    timeline = at_conflict(formula)
    for glyphs in ("full", "ascii"):
        picture = live(timeline, 136, 9, ascii=glyphs == "ascii")
        areas = {target.selection.lit or CONFLICT: target.area for target in picture.targets}
        assert len(Reader(picture.rows, areas, glyphs).edges) == 4
        assert "name_1@1" in text_of(picture) and "name_2@1" in text_of(picture)


def test_why_draws_all_that_a_literal_rests_on():
    moment = at_conflict("exercise.cnf").moment
    picture = why_picture(moment, Notation(moment.formula, style="textbook"), 9, 76, 10)
    assert check_edges(picture, moment).edges == {(1, -3), (4, -6), (-3, 9), (-6, 9)}


async def test_each_worked_example_is_whole_on_the_stepper(corpus):
    for example in json.loads((corpus / "worked-examples.json").read_text()):
        options = {"decide": example["decisions"], "notation": "textbook"}
        async with stepping(example["clauses"], size=(140, 40), **options) as user:
            await user.press("c")
            moment, picture = user.timeline.moment, user.app.main.picture.picture
            assert all(plain(row) in "\n".join(user.rows) for row in picture.rows)
            reader = check_edges(picture, moment, moment.event.clause)
            check_cut(picture, reader, example["learned"])
            graph = Analysis(moment, moment.event.clause).graph
            assert reader.edges == {
                (c, lit) for lit, causes in graph.causes.items() for c in causes
            }
            for entry in graph.nodes:
                area = reader.areas[entry.lit]
                assert all(reader.areas[cause].x < area.x for cause in causes_of(moment, entry))
