"""The search tree of the examples, in rooms of several sizes."""

import gc
import weakref

import pytest

from sattui import Formula, Options, read_formula
from sattui.explain.markup import plain, spans, width
from sattui.explain.notation import Notation
from sattui.explain.pictures.tree.search_tree import node_label, search_tree
from sattui.explain.pictures.tree.tree_picture import tree_picture
from sattui.timeline.event_log import EventLog
from sattui.timeline.timeline import Timeline
from tests.explain.pictures.tree_reader import TreeReader
from tests.tui.driving import EXAMPLES

END = 10_000


def at(position, formula, **options):
    if isinstance(formula, str):
        formula = read_formula(EXAMPLES / formula)
    timeline = Timeline(formula, Options(**options))
    timeline.seek(position)
    return timeline


def draw(timeline, cells, rows, style="textbook", **how):
    return tree_picture(timeline, Notation(timeline.formula, style=style), cells, rows, **how)


def words(picture):
    return [" ".join(plain(row).split()) for row in picture.rows]


def legend_of(picture, cells):
    return plain(picture.legend_for(picture.rows, cells))


def highlighted(picture):
    return "".join(text for row in picture.rows for text, roles in spans(row) if "now" in roles)


def pigeons(holes):
    def sits(pigeon, hole):
        return pigeon * holes + hole + 1

    everyone = range(holes + 1)
    somewhere = [[sits(p, h) for h in range(holes)] for p in everyone]
    alone = [[-sits(p, h), -sits(q, h)] for h in range(holes) for p in everyone for q in range(p)]
    return Formula(somewhere + alone)


def test_a_small_pane_has_the_whole_tree_of_the_exercise():
    assert words(draw(at(END, "exercise.cnf", algorithm="dpll"), 76, 5)) == [
        "╭─true─ x1",
        "╭─true─ x4 ─false─╮",
        "✗ C12 ╭─true─ x5 ─false─╮",
        "✗ C12 ✓ SAT ◀ now",
    ]


def test_a_backjump_to_another_literal_is_not_drawn_as_a_flip():
    text = " ".join(words(draw(at(END, "exercise.cnf"), 76, 18)))
    assert "false" not in text and text.count("┄? never visited") == 2
    for part in ("level 0", "learn C13", "forced by C13", "forces ¬x5 ¬x6 x9 ¬x7 ¬x8"):
        assert part in text


def test_thrashing_fits_and_a_larger_room_unfolds_more():
    timeline = at(END, "thrashing.cnf", algorithm="dpll")
    leaves = []
    for cells, rows in [(76, 18), (156, 42), (400, 42)]:
        picture = draw(timeline, cells, rows)
        reader = TreeReader(picture)
        assert reader.has_root and reader.total("✗") == 30
        assert len(picture.rows) <= rows and max(map(width, picture.rows)) <= cells
        assert ("folded" in legend_of(picture, cells)) == ("[" in reader.text)
        leaves.append(reader.text.count("✗ C"))
    assert leaves[0] < leaves[1] < leaves[2] == 30


def test_three_rows_still_show_what_a_jump_passed_over():
    picture = draw(at(12, "thrashing.cnf", algorithm="backjumping"), 56, 3)
    assert len(picture.rows) == 3 and TreeReader(picture).never_visited() == 4
    assert "┄? never visited  ▲ jump back" in legend_of(picture, 56)


def test_the_arrow_of_a_jump_points_at_a_name():
    rows = [plain(row) for row in draw(at(END, "thrashing.cnf"), 36, 17).rows]
    arrows = [(row.index("▲"), y) for y, row in enumerate(rows) if "▲" in row]
    assert [rows[y - 1][x] for x, y in arrows] == ["┴", "┴"]
    assert [rows[y - 2][x - 3 : x + 4].strip() for x, y in arrows] == ["x1", "level 1"]
    assert "".join(rows).count("┄?") == 5


def test_a_small_tree_explains_its_letters_first():
    picture = draw(at(END, "thrashing.cnf", algorithm="dpll"), 36, 5)
    assert legend_of(picture, 36) == "T true F false  [16 ✗] 16 conflicts"
    assert "[3 decisions]" in " ".join(words(picture))


def test_a_restart_has_its_own_branch():
    timeline = at(200, pigeons(4), restarts="luby", restart_first=1, heuristic="vsids")
    assert "restart" in TreeReader(draw(timeline, 400, 80)).text


@pytest.mark.parametrize("cells, rows", [(76, 5), (26, 3)])
def test_an_empty_tree_says_what_will_appear(cells, rows):
    picture = draw(at(0, "exercise.cnf"), cells, rows)
    assert words(picture)[0].startswith("No decision yet.") and len(picture.rows) <= rows


def test_the_literal_or_clause_of_each_step_stands_out():
    timeline = at(0, "exercise.cnf")
    shown = []
    for position in (1, 2, 3, 10, 11, 12, 13):
        timeline.seek(position)
        shown.append(highlighted(draw(timeline, 76, 18)))
    assert shown == ["x1", "¬x2", "¬x3", "✗ C12", "learn C13", "¬x9", "¬x9"]


def test_a_fold_leads_to_the_end_of_what_it_holds():
    timeline = at(END, "thrashing.cnf", algorithm="dpll")
    picture = draw(timeline, 36, 17)
    labels = {plain(picture.rows[a.y])[a.x : a.x + a.width]: to for a, to in picture.targets}
    assert timeline.event_log.count("conflict", labels["[16 ✗]"].position) == 16


def test_only_a_tree_that_looks_ahead_remembers_what_was_seen():
    timeline = at(END, "exercise.cnf")
    timeline.seek(4)
    assert draw(timeline, 76, 18) == draw(at(4, "exercise.cnf"), 76, 18)
    assert "(✓ SAT)" in " ".join(words(draw(timeline, 76, 18, looks_ahead=True)))


def test_the_dimacs_notation_keeps_its_words():
    text = " ".join(words(draw(at(END, "exercise.cnf"), 76, 18, style="dimacs")))
    assert "FAIL 12" in text and "forced by clause 13" in text and "x" not in text


@pytest.mark.parametrize("name", ["変数の名前", "n" * 300, "\x1b[31m[b]\x01"])
@pytest.mark.parametrize("cells, rows", [(56, 3), (76, 18)])
def test_any_name_stays_inside_the_room(name, cells, rows):
    formula = read_formula(EXAMPLES / "thrashing.cnf")
    formula = Formula(formula.clauses, names={v: f"{name}{v}" for v in range(1, 8)})
    for position in range(1, 24):
        picture = draw(at(position, formula), cells, rows)
        assert picture.focus.x + picture.focus.width <= cells
        assert max(map(width, picture.rows)) <= cells and "\x1b" not in "".join(picture.rows)


def test_the_work_depends_on_the_room_and_not_on_the_run(monkeypatch):
    timeline = at(30_000, pigeons(8), algorithm="dpll")
    reads = []
    read_chunk = EventLog._chunk
    monkeypatch.setattr(EventLog, "_chunk", lambda *args: reads.append(1) or read_chunk(*args))
    assert TreeReader(draw(timeline, 76, 6)).total("✗") > 1500
    assert len(reads) < 400


def test_a_drawn_run_is_not_kept_in_memory():
    timeline = at(END, "thrashing.cnf")
    draw(timeline, 76, 18)
    event_log = weakref.ref(timeline.event_log)
    gc.disable()  # The stepper hides its objects from the collector, so a cycle would be a leak.
    try:
        del timeline
        assert event_log() is None
    finally:
        gc.enable()


@pytest.mark.parametrize(
    "style, labels",
    [
        ("dimacs", ["FAIL 12", "jump to level 0, skipping 1 level"]),
        ("textbook", ["conflict in C12", "jump back to level 0, skipping 1 level"]),
    ],
)
def test_the_exported_tree_follows_the_notation(style, labels):
    timeline = at(END, "exercise.cnf")
    nodes = search_tree(timeline.event_log, 0, timeline.position)
    notation = Notation(timeline.formula, style=style)
    assert [plain(node_label(notation, node)) for node in nodes[3:5]] == labels
