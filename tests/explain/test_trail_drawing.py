"""The words of trails and events in textbook notation, and the drawing of a trail."""

import random

import pytest

from sattui import Formula, Options, read_formula
from sattui.explain.markup import crop, plain, width
from sattui.explain.notation import Notation
from sattui.explain.panes.event_rows import EventRows, conflict_behind
from sattui.explain.panes.trail_drawing import ShownTrail, draw_current, draw_earlier
from sattui.explain.panes.trails import TrailLines
from sattui.solver.assignment import Assignment
from sattui.solver.events import Backjump, Backtrack, Conflict, Learn
from sattui.timeline.timeline import Timeline
from tests.tui.driving import EXAMPLES

NUMBERED = Notation(Formula([[1]] * 900), style="textbook")


def whole_run(name, **options):
    timeline = Timeline(read_formula(EXAMPLES / name), Options(**options))
    timeline.event_log.record()
    return timeline.event_log, Notation(timeline.formula, style="textbook")


def written(listener, **options):
    event_log, notation = whole_run("exercise.cnf", **options)
    observe = listener(notation).observe
    events = event_log.between(0, event_log.length)
    return [plain(line) for event in events for line in observe(event)]


def test_a_trail_on_one_line_has_every_reason():
    first, second = written(TrailLines)
    assert first == (
        "x1 (decided), ¬x2 (C0), ¬x3 (C1); x4 (decided), ¬x5 (C3), ¬x6 (C4), x9 (C11), ¬x7 (C7),"
        " ¬x8 (C8); conflict in C12, learn C13 = ¬x9, jump back to level 0"
    )
    assert second.startswith("¬x9 (C13); x1 (decided),") and second.endswith("(C6); SAT")
    assert "¬x3 (C1), ¬x4 (flipped); x5" in written(TrailLines, algorithm="dpll")[1]


def test_events_are_words():
    assert written(EventRows)[:8] == [
        "decide x1 (level 1)",
        "forced ¬x2 ¬x3",
        "decide x4 (level 2)",
        "forced ¬x5 ¬x6 x9 ¬x7 ¬x8",
        "conflict in C12",
        "learn C13 = ¬x9",
        "jump back to level 0",
        "forced ¬x9",
    ]
    assert "backtrack: flip to ¬x4 (level 1)" in written(EventRows, algorithm="dpll")


@pytest.mark.parametrize(
    "algorithm, kinds",
    [
        ("cdcl", (Conflict, Learn, Backjump)),
        ("backjumping", (Conflict, Backtrack)),
        ("dpll", Conflict),
    ],
)
def test_a_learned_clause_and_a_jump_lead_to_their_conflict(algorithm, kinds):
    event_log, _ = whole_run("pigeonhole.cnf", algorithm=algorithm)
    for index, event in enumerate(event_log.between(0, event_log.length)):
        if isinstance(event, Conflict):
            latest = index
        assert conflict_behind(event_log, index) == (latest if isinstance(event, kinds) else None)


def random_trail(chance):
    trail, level = [], 0
    decides = chance.choice([0.02, 0.3, 1])
    for at, variable in enumerate(chance.sample(range(1, 999), chance.choice([1, 4, 12, 60, 900]))):
        lit = chance.choice([variable, -variable])
        if chance.random() < decides:
            level += 1
            trail.append(Assignment(lit, level, "decision", None, at))
        else:
            trail.append(Assignment(lit, level, "forced", chance.randrange(900), at))
    return trail


def cells_at(drawing, spot, row):
    return plain(crop(drawing.rows[spot.area.y + row], spot.area.x, spot.area.width)).strip()


def heading_above(drawing, spot):
    row = plain(drawing.rows[spot.area.y])
    return row[row.rfind("│", 0, spot.area.x) + 1 :].split("│")[0].strip()


@pytest.mark.parametrize("seed", range(4))
def test_a_folded_trail_fits_and_accounts_for_every_literal(seed):
    chance = random.Random(seed)
    for _ in range(100):
        trail = random_trail(chance)
        anchor = chance.choice([len(trail) - 1, chance.randrange(len(trail))])
        cells, bands = chance.choice([(76, 1), (116, 2), (156, 1), (156, 3)])
        shown = ShownTrail(trail, [Conflict(7, trail[-1].level)], anchor=anchor)
        drawing = draw_current(NUMBERED, shown, cells, bands)
        assert max(map(width, drawing.rows)) <= cells + 1
        assert len(drawing.rows) <= 3 * bands
        *spots, ending = drawing.spots
        assert [cells_at(drawing, ending, row) for row in (1, 2)] == ["✗ conflict", "C7"]
        assert anchor in [spot.item for spot in spots if not spot.is_folded]
        index = 0
        for spot in spots:
            top = cells_at(drawing, spot, 1)
            count = int(top.split()[0].replace(",", "")) if spot.is_folded else 1
            first, last = trail[index], trail[index + count - 1]
            levels = f"levels {first.level}–{last.level}"
            assert heading_above(drawing, spot) == (
                f"level {first.level}" if first.level == last.level else levels
            )
            if not spot.is_folded:
                assert top == NUMBERED.lit(first.lit)
                reason = "decided" if first.clause is None else f"C{first.clause}"
                assert cells_at(drawing, spot, 2) == reason
            assert index <= spot.item < index + count
            index += count
        assert index == len(trail)


def test_an_earlier_trail_takes_one_row_and_drops_details_before_the_point():
    chance = random.Random(5)
    endings = [Conflict(7, 3), Learn(900, tuple(range(1, 30))), Backjump(1)]
    for _ in range(100):
        drawing = draw_earlier(NUMBERED, ShownTrail(random_trail(chance), endings), 76)
        (row,) = drawing.rows
        assert width(row) <= 77
        assert plain(row).endswith("conflict in C7, learn C900")


def test_wide_and_long_names_stay_inside_the_pane():
    names = {1: "雪" * 50, 2: "y" * 300, 3: "猫", 4: "[b]z"}
    notation = Notation(Formula([[1, 2, 3, 4]], names=names), style="textbook")
    trail = [Assignment(lit, lit, "decision", None, lit) for lit in names]
    for anchor in range(4):
        shown = ShownTrail(trail, [Conflict(0, 4)], anchor=anchor)
        for drawing in draw_current(notation, shown, 56, 1), draw_earlier(notation, shown, 56):
            assert max(map(width, drawing.rows)) <= 57
            assert anchor in [spot.item for spot in drawing.spots if not spot.is_folded]
