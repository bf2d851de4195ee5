"""The graph of the variables that share a clause is read back from its drawing."""

import re
from itertools import combinations, pairwise
from random import Random

from sattui import Formula, Options
from sattui.explain.blame import Blame, is_at_blame
from sattui.explain.markup import plain, width
from sattui.explain.notation import Notation
from sattui.explain.pictures.neighbours.constraint_graph import (
    constraint_picture,
    explains_this_step,
)
from sattui.explain.pictures.neighbours.undirected_layout import draw_graph, lay_out
from sattui.solver.events import Backtrack, Conflict
from sattui.timeline.timeline import Timeline

UP, DOWN, LEFT, RIGHT = (0, -1), (0, 1), (-1, 0), (1, 0)
ARMS = {
    glyph: arms
    for glyphs, arms in {
        "─━": {LEFT, RIGHT},
        "│┃": {UP, DOWN},
        "╭┏": {DOWN, RIGHT},
        "╮┓": {DOWN, LEFT},
        "╰┗": {UP, RIGHT},
        "╯┛": {UP, LEFT},
    }.items()
    for glyph in glyphs
}
BORDER_EXITS = {"┴": UP, "┬": DOWN, "┤": LEFT, "├": RIGHT}


def read_graph(rows):
    """Follow each line as an eye would. Return the pairs of variables, and the thick pairs."""
    glyphs = {(x, y): glyph for y, row in enumerate(rows) for x, glyph in enumerate(row)}
    owner, starts = {}, []
    for y, row in enumerate(rows):
        for node in re.finditer(r"[│┤(][^│┤├()─━┃]*x(\d+)[^│┤├()─━┃]*[│├)]", row):
            is_flat = node[0].startswith("(")
            for x in range(*node.span()):
                for point in [(x, y)] if is_flat else [(x, y - 1), (x, y), (x, y + 1)]:
                    owner[point] = int(node[1])
                    if is_flat:
                        starts += [(point, way) for way in (UP, DOWN, LEFT, RIGHT)]
                    elif glyphs[point] in BORDER_EXITS:
                        starts.append((point, BORDER_EXITS[glyphs[point]]))
    ends, thick = [], set()
    for (x, y), (dx, dy) in starts:
        start, first = owner[x, y], (x + dx, y + dy)
        is_leaving = (-dx, -dy) in ARMS.get(glyphs.get(first), ())
        if first in owner or not is_leaving:
            assert glyphs[x, y] not in BORDER_EXITS, "a line leaves a box, but does not go on"
            continue
        x, y = first
        is_thick = False
        while (x, y) not in owner:
            arms = ARMS[glyphs[x, y]]
            if (-dx, -dy) in arms:
                is_thick |= glyphs[x, y] in "━┃┏┓┗┛"
                ((dx, dy),) = arms - {(-dx, -dy)}
            else:
                assert arms == {UP, DOWN}, "only a straight line may cross another"
            x, y = x + dx, y + dy
        ends.append(tuple(sorted((start, owner[x, y]))))
        if is_thick:
            thick.add(ends[-1])
    # Each line was followed from both of its ends.
    assert sorted(ends) == sorted([*set(ends), *set(ends)])
    return set(ends), thick


def test_the_drawn_lines_are_exactly_the_edges():
    rng = Random(1)
    drawn, heights = [], set()
    for _ in range(60):
        count = rng.randint(1, 13)
        pairs = list(combinations(range(count), 2))
        edges = tuple(rng.sample(pairs, min(len(pairs), rng.randint(0, 2 * count))))
        cells, rows = rng.choice([(40, 6), (76, 7), (76, 12), (76, 18), (156, 40)])
        layout = lay_out(count, edges, 4, cells, rows)
        if layout:
            thick = set(edges[::3])
            labels = [f"x{node}" for node in range(count)]
            picture = [plain(row) for row in draw_graph(layout, labels, ["edge"] * count, thick)]
            assert read_graph(picture) == (set(edges), thick), "\n".join(picture)
            assert len(picture) <= rows and max(map(width, picture)) <= cells
            drawn.append(layout)
            heights.add(layout.nodes[0].height)
    assert len(drawn) > 35 and heights == {1, 3}
    assert sum(len(layout.crossings) for layout in drawn) > 10


def sparse_formula(seed, variables=10, clauses=13):
    rng = Random(seed)
    numbers = [3 * number for number in range(1, variables + 1)]
    return Formula(
        [
            [rng.choice((v, -v)) for v in rng.sample(numbers, rng.choice((2, 2, 2, 3)))]
            for _ in range(clauses)
        ]
    )


def moments(formula, **options):
    timeline = Timeline(formula, Options(**options))
    while not timeline.at_end:
        timeline.seek(timeline.position + 1)
        yield timeline.moment


def shared_clauses(formula):
    return {pair for lits in formula.clauses for pair in combinations(sorted(map(abs, lits)), 2)}


def rows_of(moment, cells, rows):
    picture = constraint_picture(moment, Notation(moment.formula, style="textbook"), cells, rows)
    return [plain(row) for row in picture.rows]


def test_the_ways_end_at_the_culprits_that_the_solver_blames():
    skips = inherited = 0
    for seed in range(40):
        formula = sparse_formula(seed, 12, 20)
        shared = shared_clauses(formula)
        for moment in moments(formula, algorithm="backjumping", all_models=seed < 4):
            assert explains_this_step(moment, False) == isinstance(
                moment.step, Conflict | Backtrack
            )
            if not isinstance(moment.step, Backtrack):
                continue
            blame = Blame(moment)
            assert tuple(entry.lit for entry in blame.culprits) == moment.step.culprits
            assert len(blame.skipped) == moment.step.skipped
            skips += moment.step.skipped
            for culprit in blame.culprits:
                way = blame.way_to(abs(culprit.lit))
                assert way[0] in map(abs, moment.clause(blame.clause))
                for effect, cause in pairwise(way):
                    assert blame.assigned[cause].at < blame.assigned[effect].at
                    is_edge = tuple(sorted((effect, cause))) in shared
                    assert is_edge != (cause in blame.inherited)
                    inherited += not is_edge
            tree = [row for row in rows_of(moment, 200, 3) if "▶" in row]
            starred = re.findall(r"●\[(¬?)x(\d+)@", " ".join(tree))
            assert {-int(v) if sign else int(v) for sign, v in starred} == set(moment.step.culprits)
    assert skips > 0 and inherited > 0


def test_the_whole_graph_at_a_conflict_has_its_ways_thick():
    ways_seen = 0
    for seed in range(12):
        formula = sparse_formula(seed, 8, 11)
        for moment in moments(formula, algorithm="backjumping"):
            if not is_at_blame(moment) or "╭───" not in "".join(rows := rows_of(moment, 76, 30)):
                continue
            blame = Blame(moment)
            ways = [blame.way_to(abs(entry.lit)) for entry in blame.culprits]
            steps = {tuple(sorted(step)) for way in ways for step in pairwise(way)}
            shared = shared_clauses(formula)
            assert read_graph(rows) == (shared, steps & shared)
            ways_seen += len(steps)
    assert ways_seen > 0


def test_the_scores_in_the_graph_are_the_heuristics_own():
    formula = sparse_formula(3, 8, 9)
    moment = next(moments(formula, heuristic="least-constrained"))
    assert explains_this_step(moment, True) and not explains_this_step(moment, False)
    text = "\n".join(rows_of(moment, 100, 24))
    scores = {int(v): int(score) for v, score in re.findall(r"x(\d+): (\d+)", text)}
    shared = shared_clauses(formula)
    assert scores == {v: sum(v in pair for pair in shared) for v in formula.variables}
    assert f"▶x{moment.step.lit}: {moment.step.score}" in text
    assert not explains_this_step(next(moments(formula)), True)


def test_a_dense_graph_gives_way_to_neighbourhoods_that_count_what_is_left_out():
    formula = Formula([list(range(1, 41)), [1, 41]])
    moment = next(moments(formula, heuristic="most-constrained"))
    picture = constraint_picture(moment, Notation(formula, style="textbook"), 40, 5)
    assert picture.title == "Neighbours: 2 of 41 variables"
    assert [plain(row) for row in picture.rows[:2]] == [
        "▶x1: 40 ──┬───┬───┬───┬───┬───┬───┬───╮",
        "         x2  x3  x4  x5  x6  x7  x8  +33",
    ]


def test_a_long_way_is_folded():
    chain = [[-v, v + 1] for v in range(1, 30)]
    formula = Formula([*chain, [-30, 31], [-30, -31]])
    moment = next(m for m in moments(formula, algorithm="backjumping") if is_at_blame(m))
    assert "✗ C30 ┬─▶ x30@1 ──▶ 28 more ──▶ ●[x1@1]" in rows_of(moment, 76, 5)
