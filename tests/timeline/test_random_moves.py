"""However a moment is reached, it is what a fresh search has at that step."""

from contextlib import suppress
from dataclasses import replace
from itertools import islice
from random import Random

import pytest

from sattui import Options, UsageError, events
from sattui.explain.markup import plain
from sattui.explain.notation import Notation
from sattui.explain.panes.event_rows import row_span, row_text
from sattui.explain.panes.trails import line_at, line_count, line_text
from sattui.solver import checkpoint
from sattui.solver.assignment import follow
from sattui.solver.events import Conflict, Decide
from sattui.solver.search import search
from sattui.timeline import replay
from sattui.timeline.run_file import dump_run, load_run
from sattui.timeline.timeline import Timeline
from tests.solver.support import BUSY, dimacs, pigeonhole, random_equalities, random_formula
from tests.timeline.support import BUDGETS, fresh_views, moment_view, whole

RUNS = {
    "cdcl": (random_formula(4, 18, 4.2), {}),
    "dpll": (random_formula(4, 16, 4.2), {"algorithm": "dpll", "pending": "queue"}),
    "backtracking": (random_formula(2, 8, 3.8), {"algorithm": "backtracking"}),
    "backjumping": (random_formula(4, 16), {"algorithm": "backjumping", "heuristic": "random"}),
    "minisat": (pigeonhole(4), BUSY),
    "scan": (random_formula(3, 14), {"propagation": "scan", "forget": True, "forget_first": 1}),
    "occurrences": (random_formula(3, 11), {**BUSY, "propagation": "occurrences"}),
    "move": (random_formula(6, 9, 7, lengths=(3, 4, 5)), {"watch_rule": "move"}),
    "pure": (random_formula(1, 18, 2.2, (1, *[2, 3, 3] * 6)), {"algorithm": "dpll", "pure": True}),
    "all": (random_formula(2, 11, 3.4), {**BUSY, "all_models": True}),
    "all by dpll": (random_formula(2, 9, 3), {"algorithm": "dpll", "all_models": True}),
    "equality": (random_equalities(3), BUSY),
}


class RandomMover:
    def __init__(self, formula, options, budget, random):
        self.timeline, self.random, self.known = Timeline(formula, options, (), budget), random, {}

    @property
    def views(self):
        timeline = self.timeline
        choices = timeline.event_log.choices
        if choices not in self.known:
            self.known[choices] = fresh_views(timeline.formula, timeline.options, choices)
        return self.known[choices]

    @property
    def place(self):
        return self.timeline.position, self.timeline.steps_past_event

    def seek(self, position=None):
        last = max(self.views)[0]
        position = self.random.randint(0, last + 2) if position is None else position
        self.timeline.seek(position)
        assert self.place == (max(0, min(position, last)), 0)

    def forward(self):
        self.seek(self.timeline.position + 1)

    def back(self):
        self.seek(self.timeline.position - 1)

    def visits(self):
        places, way = list(self.views), self.random.choice((1, -1))
        for _ in range(self.random.randint(1, 12)):
            expected = places[max(0, min(places.index(self.place) + way, len(places) - 1))]
            (self.timeline.visit if way == 1 else self.timeline.visit_back)()
            assert self.place == expected

    def earlier(self, kind):
        found = [p - 1 for (p, _), view in self.views.items() if isinstance(view["step"], kind)]
        found = [index for index in found if index < self.timeline.position]
        return self.random.choice(found) if found else None

    def decide(self):
        if (index := self.earlier(Decide)) is not None:
            true = self.views[index, 0]["true"]
            free = [lit for lit in self.timeline.encoded.in_file if not {lit, -lit} & true]
            self.timeline.decide(index, lit := self.random.choice(free))
            assert self.place == (index + 1, 0) and self.timeline.moment.event.lit == lit

    def blame(self):
        if (index := self.earlier(Conflict)) is not None:
            view = self.views[index + 1, 0]
            false = [n for n, c in view["clauses"].items() if {-lit for lit in c} <= view["true"]]
            if false:
                self.timeline.blame(index, clause := self.random.choice(false))
                assert self.timeline.moment.event.clause == clause

    def go_past_model(self):
        self.seek(10**9)
        with suppress(UsageError):
            self.timeline.go_past_model()

    def switch(self):
        self.timeline.switch(self.random.randrange(len(self.timeline.branches)))

    def look_elsewhere(self):
        position = self.random.randint(0, self.timeline.position)
        assert moment_view(self.timeline.moment_at(position)) == self.views[position, 0]

    def save_and_load(self):
        place, text = self.place, dump_run(self.timeline)
        budget = self.timeline.event_log.chunk_store.budget
        self.timeline = load_run(text, "run.json")
        assert self.place == place and dump_run(self.timeline) == text
        for branch in self.timeline.branches:
            branch.event_log.chunk_store.budget = budget


MOVES = {
    "forward": 8, "back": 8, "visits": 8, "seek": 8, "decide": 1, "blame": 1,
    "go_past_model": 1, "switch": 2, "look_elsewhere": 1, "save_and_load": 1,
}  # fmt: skip


@pytest.mark.parametrize("budget", BUDGETS)
@pytest.mark.parametrize("run", RUNS)
def test_random_moves(run, budget, monkeypatch):
    if budget != "usual":
        monkeypatch.setattr(replay, "NEAR", 6)
        monkeypatch.setattr(replay, "MOST_UNDOS", 40)
    (formula, options), random = RUNS[run], Random(f"{run} {budget}")
    mover = RandomMover(formula, Options(**options), BUDGETS[budget], random)
    for move in random.choices(list(MOVES), list(MOVES.values()), k=160):
        getattr(mover, move)()
        if random.random() < 0.8:  # Sometimes the next move comes before the moment is read.
            assert moment_view(mover.timeline.moment) == mover.views[mover.place], move


def test_a_small_budget_thins_checkpoints_and_drops_chunks():
    formula, options, budget = pigeonhole(5), Options(algorithm="dpll"), BUDGETS["thinned"]
    timeline = Timeline(formula, options, budget=budget)
    assert whole(timeline) == list(events(formula, options))
    entries = timeline.event_log.chunk_store.entries
    assert 0 < sum(entry.checkpoint_size for entry in entries) <= budget.checkpoint_bytes
    assert 0 < sum(len(entry.packed) for entry in entries) <= budget.chunk_bytes
    assert sum(bool(entry.checkpoint) for entry in entries) < len(entries) / 4


@pytest.mark.parametrize("run", RUNS)
def test_a_checkpoint_taken_over_many_slices_is_whole(run, monkeypatch):
    monkeypatch.setattr(checkpoint, "PIECE", 7)
    formula, options = RUNS[run][0], Options(**RUNS[run][1])
    timeline, waits = Timeline(formula, options, (), BUDGETS["all kept"]), 0
    event_log, views = timeline.event_log, fresh_views(formula, options, ())
    while not event_log.end:
        length = event_log.length
        event_log.record(deadline=0)
        if event_log.length == length:
            waits += 1
    assert waits > len(event_log.chunk_store.entries)
    for entry in event_log.chunk_store.entries[1:]:
        assert entry.checkpoint
        assert moment_view(replay.Replay(event_log, entry.start).moment) == views[entry.start, 0]


def test_checkpoints_share_the_learned_clauses(monkeypatch):
    monkeypatch.setattr(checkpoint, "PIECE", 20)
    timeline = Timeline(pigeonhole(5), Options(), budget=BUDGETS["all kept"])
    timeline.event_log.record()
    entries = timeline.event_log.chunk_store.entries
    before, last = (entry.checkpoint._pages for entry in entries[-2:])
    originals = len(timeline.formula.clauses)
    full_pages = list(zip(before[:-1], last, strict=False))
    assert any(old.page.numbers[0] >= originals and new.changes for old, new in full_pages)
    assert all(old.page is new.page for old, new in full_pages)


@pytest.mark.parametrize("run", RUNS)
def test_a_pause_copies_the_search_and_does_not_disturb_it(run):
    formula, options = RUNS[run][0], Options(**RUNS[run][1])
    event_log = Timeline(formula, options, (), BUDGETS["none kept"]).event_log
    views = fresh_views(formula, options, ())
    while event_log.record_up_to(event_log.length + 1) and not event_log.end:
        position = event_log.length
        if isinstance(event_log[position - 1], Decide):
            start, state = event_log.state_before(position)
            assert start == position, "there is no checkpoint, and nothing is replayed"
            list(islice(search(state), 30))
            paused = replay.Replay(event_log, position)
            assert moment_view(paused.moment) == views[position, 0]
            if position % 2:  # The replay may start its search before recording goes on, or after.
                paused.own_search()
            event_log.record_up_to(position + 1)
            paused.go_to(position + 1)
            assert moment_view(paused.moment) == views[position + 1, 0]
    assert list(event_log.between(0, event_log.length)) == list(events(formula, options))


def test_the_chunks_of_a_long_run_grow_with_it():
    chunks = []
    for equal_chunks in (10**9, 3):
        budget = replace(BUDGETS["all kept"], equal_chunks=equal_chunks)
        timeline = Timeline(pigeonhole(6), Options(algorithm="dpll"), budget=budget)
        timeline.event_log.record()
        chunks.append(len(timeline.event_log.chunk_store.entries))
    assert chunks[1] < 60 < 1000 < chunks[0]


@pytest.mark.parametrize("budget", ["usual", "thinned"])
@pytest.mark.parametrize("run", RUNS)
def test_the_trail_at_every_position(run, budget):
    formula, options = RUNS[run]
    timeline, trail, decided = Timeline(formula, Options(**options), (), BUDGETS[budget]), [], False
    for index, event in enumerate(whole(timeline)):
        follow(trail, event, index, decided)
        decided = decided or isinstance(event, Decide)
        assert timeline.event_log.trail_at(index + 1) == trail


@pytest.mark.parametrize("budget", ["usual", "thinned"])
@pytest.mark.parametrize("run", RUNS)
def test_the_panes_show_the_lines_and_rows_that_solve_prints(run, budget, sattui, tmp_path):
    formula, options = RUNS[run]
    formula, options = replace(formula, equalities={}), Options(**options)
    (tmp_path / "f.cnf").write_text(dimacs(formula))

    def printed(flag):
        out = sattui("solve", tmp_path / "f.cnf", flag, *str(options).split()).out
        return [row for row in out.splitlines() if row[:2] not in ("c ", "s ", "v ")]

    timeline, notation = Timeline(formula, options, (), BUDGETS[budget]), Notation(formula)
    run, event_log = whole(timeline), timeline.event_log
    end = len(run)
    lines = (line_at(event_log, end, n) for n in range(line_count(event_log, end)))
    assert [plain(line_text(notation, *line)) for line in lines] == printed("--trail")
    spans = [row_span(event_log, end, n) for n in range(event_log.count("row", end))]
    rows = [plain(row_text(notation, run[span.start : span.stop])) for span in spans]
    assert rows[:-1] == printed("--events")  # Only the screen has a row for the verdict.
