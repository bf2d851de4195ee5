"""These tests cover saved runs and the autosave."""

import errno
import json
import os
import stat
import zlib
from pathlib import Path

import pytest

from sattui import InputError, Options, as_json, parse_formula
from sattui.timeline import autosave
from sattui.timeline.autosave import Autosave, saved_runs, state_folder
from sattui.timeline.breakpoints import Breakpoint
from sattui.timeline.run_file import dump_run, is_saved_run, load_run, loading
from sattui.timeline.timeline import Timeline
from tests.solver.legality import check_run
from tests.solver.support import exercise
from tests.timeline.support import whole

FORMAT_1 = Path(__file__).with_name("format-1.json")


def branched():
    timeline = Timeline(exercise(), Options())
    timeline.seek(15)
    timeline.decide(3, 6)
    timeline.switch(0)
    return timeline


def edited(path, value):
    """Return a saved run with one value changed, and a checksum to match."""
    document = place = json.loads(dump_run(branched()))
    *steps, last = ["run", *path]
    for step in steps:
        place = place[step]
    place[last] = value
    run = json.dumps(document["run"], separators=(",", ":"), sort_keys=True)
    document["checksum"] = zlib.crc32(run.encode())
    return json.dumps(document)


def test_a_format_1_file_opens_as_it_was_saved():
    """The file is never made again. If this fails, users' saved runs have changed their meaning."""
    timeline = load_run(FORMAT_1.read_text(), "format-1.json")
    assert timeline.options == Options(preset="minisat", restart_first=5, forget_first=8)
    assert timeline.breakpoints == {("clause", 3), ("conflict", 40), ("literal", -7)}
    assert timeline.formula.names[7] == "p2h2"
    place = timeline.branch_number, timeline.position, timeline.steps_past_event
    assert place == (2, 2000, 2)
    assert [entry.lit for entry in timeline.moment.trail] == [-13]
    totals = []
    for number, branch in enumerate(timeline.branches):
        timeline.switch(number)
        run = list(map(as_json, whole(timeline)))
        check_run(timeline.formula, timeline.options, run, {c.at for c in branch.event_log.choices})
        totals.append((timeline.position, len(run), zlib.crc32(json.dumps(run).encode())))
    assert totals == [(900, 6555, 3081637481), (1800, 4368, 882797486), (2000, 4935, 3584620634)]


@pytest.mark.parametrize("text", ["(p -> q) & (q ^ é)", "(a = b | b = c) & a != c"])
def test_the_formula_comes_back_whole_but_for_its_folder(text):
    formula = parse_formula(text, source="/home/student/work.for")
    saved = dump_run(Timeline(formula, Options()))
    assert is_saved_run(saved) and not is_saved_run("{a, b}") and "student" not in saved
    assert load_run(saved, "run.json").formula == parse_formula(text, source="work.for")


def test_a_file_that_a_json_tool_has_laid_out_again_opens():
    text = dump_run(branched())
    document = json.loads(text, object_pairs_hook=lambda pairs: dict(reversed(pairs)))
    assert dump_run(load_run(json.dumps(document, indent=2), "run.json")) == text


def test_loading_reports_its_progress():
    shares = [share for _, share in loading(dump_run(branched()), "run.json")]
    assert shares == sorted(shares) and shares[0] < shares[-1] == 1


def test_a_file_cut_or_changed_anywhere_is_refused():
    text = dump_run(branched())
    for place in range(len(text) - 1):
        with pytest.raises(InputError, match=r"run\.json"):
            load_run(text[:place], "run.json")
        if text[place].isdigit():
            with pytest.raises(InputError, match=r"damaged|newer"):
                load_run(f"{text[:place]}{(int(text[place]) + 1) % 10}{text[place + 1 :]}", "run")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"sattui": "run", "format": 2, "other": 1}', "a newer sattui saved this run"),
        ('{"name": "package"}', "not a saved run"),
        ('{"a":' * 100_000, "not a saved run"),
    ],
    ids=["newer", "foreign", "deep"],
)
def test_other_files_are_named_for_what_they_are(text, message):
    with pytest.raises(InputError, match=message):
        load_run(text, "run.json")


@pytest.mark.parametrize(
    ("path", "value"),
    [
        (["branches", 1, "choices", 0, 2], 2),  # A hidden branch decides a variable twice.
        (["branches", 1, "choices", 0, 0], 500),
        (["branches", 1, "choices", 0, 0], "3"),
        (["branches", 1, "choices", 0, 1], "guess"),
        (["branches", 1, "furthest"], None),
        (["branches", 0, "position"], 500),
        (["branches"], []),
        (["branch"], 2),
        (["visits"], 10**12),
        (["breakpoints"], [["clause", -1]]),
        (["breakpoints"], [["literal", 1e999]]),
        (["options"], {"algorithm": "walksat"}),
        (["options"], {"decide": [77]}),
        (["formula", "declared"], "9"),
        (["formula", "clauses"], [[1, 0]]),
        (["formula", "names"], [["x", "y"]]),
        (["formula"], None),
    ],
)
def test_nonsense_behind_a_good_checksum_is_refused_on_opening(path, value):
    assert load_run(edited(["branch"], 0), "run.json").position == 15
    with pytest.raises(InputError, match="damaged"):
        load_run(edited(path, value), "run.json")


def test_a_position_past_the_end_of_another_branch_is_its_end():
    timeline = load_run(edited(["branches", 1, "position"], 500), "run.json")
    timeline.switch(1)
    assert timeline.at_end and timeline.moment.event.result == "SAT"


def test_the_autosave_is_private_and_resumes():
    assert saved_runs() == []
    timeline = branched()
    saver = Autosave(timeline)
    saver.save()
    timeline.breakpoints.add(Breakpoint("variable", 4))
    saver.save()
    assert list(state_folder().iterdir()) == saved_runs() != []
    assert stat.S_IMODE(saved_runs()[0].stat().st_mode) == 0o600
    assert stat.S_IMODE(state_folder().stat().st_mode) == 0o700
    assert saved_runs()[0].read_text() == dump_run(timeline)


def test_the_autosave_is_bounded_in_number_and_in_size(monkeypatch):
    for _ in range(autosave.MOST_RUNS + 3):
        Autosave(branched()).save()
    assert len(list(state_folder().iterdir())) == autosave.MOST_RUNS
    size = saved_runs()[0].stat().st_size
    monkeypatch.setattr(autosave, "MOST_BYTES", 3 * size)
    Autosave(branched()).save()
    assert len(list(state_folder().iterdir())) == 3
    monkeypatch.setattr(autosave, "MOST_BYTES", size - 1)
    with pytest.raises(InputError, match="holds at most"):
        Autosave(branched()).save()


@pytest.mark.parametrize(
    ("owner", "call", "code"), [(os, "open", errno.EROFS), (Path, "replace", errno.ENOSPC)]
)
def test_a_read_only_or_full_disk_leaves_the_last_save_whole(monkeypatch, owner, call, code):
    def fail(*_, **__):
        raise OSError(code, os.strerror(code))

    timeline = branched()
    saver, before = Autosave(timeline), dump_run(timeline)
    saver.save()
    timeline.seek(1)
    with monkeypatch.context() as patch, pytest.raises(InputError, match=os.strerror(code)):
        patch.setattr(owner, call, fail)
        saver.save()
    assert [path.read_text() for path in state_folder().iterdir()] == [before]
    saver.save()
    assert saved_runs()[0].read_text() == dump_run(timeline)


def test_a_state_folder_that_cannot_be_made(own_home):
    (own_home / "state").write_text("a file is in the way")
    with pytest.raises(InputError, match="cannot be made"):
        Autosave(branched()).save()
