"""Random runs are drawn at random sizes, and each drawing is read back and held against its run."""

from random import Random

import pytest

from sattui import Formula, Options
from sattui.explain.markup import width
from sattui.explain.notation import Notation
from sattui.explain.pictures.tree.nodes import ROOT, Branch, Tree, branches_of
from sattui.explain.pictures.tree.run_index import RunIndex
from sattui.explain.pictures.tree.tree_picture import tree_picture
from sattui.solver.event_effects import undoes_to
from sattui.solver.events import Backjump, Backtrack, Conflict, Decide, End, Model
from sattui.timeline.chunk_store import Budget
from sattui.timeline.timeline import Timeline
from tests.explain.pictures.tree_reader import SOME_DECISION, TreeReader

RULES = [
    {"algorithm": "backtracking"},
    {"algorithm": "dpll"},
    {"algorithm": "dpll", "pure": True, "phase": "false"},
    {"algorithm": "dpll", "all_models": True},
    {"algorithm": "backjumping"},
    {"algorithm": "backjumping", "all_models": True},
    {},
    {"all_models": True},
    {"learn": "decision", "heuristic": "random"},
    {"restarts": "luby", "restart_first": 1, "heuristic": "vsids"},
]
ROOMS = [(26, 3), (56, 3), (36, 6), (76, 6), (36, 17), (76, 18), (116, 12), (156, 42), (400, 80)]
# Every decision ends a chunk, and most chunks are dropped, as they are in a very long run.
TINY_CHUNKS = Budget(chunk_seconds=0, chunk_bytes=1500)
MOST_EVENTS = 250


def random_run(random, rules):
    variables = random.randint(4, 12)
    clauses = [
        [random.choice([v, -v]) for v in random.sample(range(1, variables + 1), size)]
        for size in random.choices([2, 3, 4], [1, 6, 1], k=random.randint(1, 6) * variables)
    ]
    budget = TINY_CHUNKS if random.random() < 0.15 else None
    timeline = Timeline(Formula(clauses), Options(**rules), budget=budget)
    timeline.seek(MOST_EVENTS)
    event_log = timeline.event_log
    decisions = event_log.count("decision", timeline.position)
    if decisions and random.random() < 0.3:  # The user makes a what-if branch.
        index = event_log.index("decision", random.randrange(decisions))
        timeline.decide(index, -event_log[index].lit)
        timeline.seek(MOST_EVENTS)
    return timeline


def turns_taken(event_log, position):
    """Return the trail's decisions, flips, and literals that were forced right after a jump."""
    turns = [
        entry.lit
        for entry in event_log.trail_at(position)
        if entry.kind in ("decision", "flip")
        or (entry.at > 0 and isinstance(event_log[entry.at - 1], Backjump))
    ]
    if position and isinstance(event_log[position - 1], Backjump):
        turns.append(event_log[position - 2].lits[0])  # The picture names it with its jump.
    return turns


def values_never_tried(event_log, position):
    """Count the decisions that were undone without getting their other value."""
    open_decisions, count = [], 0
    for index, event in enumerate(event_log.between(0, position)):
        if isinstance(event, Decide):
            open_decisions.append(event.lit)
        elif isinstance(event, End) and event.model is None:
            count += len(open_decisions)
        elif (level := undoes_to(event)) is not None:
            undone = open_decisions[level:]
            del open_decisions[level:]
            is_flip = isinstance(event, Backtrack) or (
                isinstance(event, Backjump) and event_log[index - 1].lits[0] == -undone[0]
            )
            count += len(undone) - is_flip
    return count


def check_path(reader, area, expected):
    path = reader.path_to(area)
    if not reader.has_root:
        expected = expected[len(expected) - len(path) :]
    assert len(path) == len(expected), reader.text
    for drawn, lit in zip(path, expected, strict=True):
        assert drawn in (lit, SOME_DECISION), reader.text


def check_totals(reader, events):
    conflicts = sum(isinstance(event, Conflict) for event in events)
    models = sum(isinstance(event, (Model, End)) and event.model is not None for event in events)
    assert (reader.total("✗"), reader.total("✓")) == (conflicts, models), reader.text


def drawings(rules, looks_ahead):
    random = Random(str(rules))
    for _ in range(12):
        timeline = random_run(random, rules)
        notation = Notation(timeline.formula, style="textbook")
        length = timeline.position
        for position in (length, *random.choices(range(length), k=4)):
            timeline.seek(position)
            if timeline.event_log.count("node", position):
                cells, rows = random.choice(ROOMS)
                picture = tree_picture(timeline, notation, cells, rows, looks_ahead)
                if rows > 3:  # In three rows, even one node may be too much. The pane then pans.
                    assert len(picture.rows) <= rows and max(map(width, picture.rows)) <= cells
                yield timeline, TreeReader(picture)


@pytest.mark.parametrize("rules", RULES, ids=str)
def test_the_drawn_tree_is_the_run(rules):
    leaves_read = 0
    for timeline, reader in drawings(rules, looks_ahead=False):
        event_log, position = timeline.event_log, timeline.position
        check_totals(reader, list(event_log.between(0, position)))
        assert reader.text.count(" now") == 1

        targets = reader.picture.targets
        now = next(t.area for t in targets if reader.picture.focus.contains(t.area.x, t.area.y))
        check_path(reader, now, turns_taken(event_log, position))
        for area, selection in targets:
            if selection.conflict is not None:
                label = reader.rows[area.y][area.x : area.x + area.width]
                assert label == f"✗ C{event_log[selection.conflict].clause}"
                check_path(reader, area, turns_taken(event_log, selection.conflict))
                leaves_read += 1

        if reader.has_root and "[" not in reader.text:
            assert reader.never_visited() == values_never_tried(event_log, position), reader.text
    assert leaves_read > 20


@pytest.mark.parametrize("rules", RULES[1::2], ids=str)
def test_a_tree_that_looks_ahead_has_all_that_was_seen_and_brackets_what_is_to_come(rules):
    for timeline, reader in drawings(rules, looks_ahead=True):
        check_totals(reader, list(timeline.event_log.between(0, timeline.branch.furthest)))
        assert reader.text.count(" now") == 1
        for area, selection in reader.picture.targets:
            label = reader.rows[area.y][area.x : area.x + area.width]
            if "✗" in label or "✓" in label:
                assert label.startswith("(") == (selection.position > timeline.position), label


@pytest.mark.parametrize("rules", RULES, ids=str)
def test_going_up_and_going_down_find_the_same_leaves_and_parents(rules):
    random = Random(str(rules))
    for _ in range(8):
        timeline = random_run(random, rules)
        tree = Tree(RunIndex(timeline.event_log), timeline.position)
        waiting = [Branch(ROOT, tree.stop)]
        assert tree.above(waiting[0]) is None
        while waiting:
            branch = waiting.pop()
            node = tree.below(branch)
            for child in branches_of(node):
                assert tree.above(child) == (branch, node)
                waiting.append(child)
