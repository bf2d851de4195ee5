"""These tests compare what a document says with the run itself."""

import re
from itertools import combinations

import pytest

from sattui.explain.export import FORMATS, document, parse_range, search_until_conflicts
from sattui.explain.export.blocks import Drawing
from sattui.explain.export.handout import handout
from sattui.explain.export.print_notation import PrintNotation
from sattui.explain.export.selection import MOST_CONFLICTS, select_extent
from sattui.explain.markup import plain
from sattui.explain.notation import Notation
from sattui.explain.pictures.graph.layout import LayeredLayout
from sattui.formula.cnf import Formula
from sattui.formula.generators.families import pigeonhole, random_ksat
from sattui.solver.events import Learn
from sattui.solver.option_table import ALGORITHMS, SCHEMES
from sattui.solver.options import Options
from sattui.support.errors import UsageError
from sattui.timeline.run_file import dump_run
from sattui.timeline.timeline import Timeline
from tests.explain.export.awkward import CLAUSES, written

DIAMOND = "((a = p & p = b) | (a = q & q = b)) & a != b"
SETTINGS = [
    *({"algorithm": name} for name in ALGORITHMS),
    *({"learn": scheme, "minimize": "recursive"} for scheme in SCHEMES),
    {"preset": "minisat", "restart_first": 1, "forget_first": 2},
    {"algorithm": "dpll", "pure": True},
]


@pytest.fixture
def exercise(tmp_path):
    return written(Formula(CLAUSES), tmp_path / "exercise.cnf")


def drawings(formula, **options):
    event_log = Timeline(formula, Options(**options)).event_log
    extent = select_extent(event_log, search_until_conflicts(event_log, None), None)
    blocks = handout(extent, PrintNotation(formula, names=False))
    return event_log, [block for block in blocks if isinstance(block, Drawing)]


def section(text, title):
    return text.split(f"## {title}\n")[1].split("\n## ")[0]


def listed(text, title):
    body = section(text, title).split("```text\n")[1].split("\n```")[0]
    return re.sub(r"\n +(?!\d+\. )(?=\S)", " ", body).splitlines()


def literal(box):
    return int(plain(box.label).split("@")[0])


def test_a_worked_conflict(sattui, exercise):
    text = section(sattui("export", exercise, "--format", "markdown").out, "Conflict 1")
    assert "Clause 12 is false at level 2: 8@2 -9@2." in text
    assert "| 1 | -8 | 8: **-8**@2 -9@2 | -9@2 |" in text
    assert "Learned clause 13: -9. The search jumps to level 0" in text


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("source", [["a b\n-a c\n-b -c"], ["a b\n-a c\n-b -c", "--all"], [DIAMOND]])
def test_trails_and_events_are_those_of_solve(sattui, algorithm, source):
    flags = ["--formula", *source, "--algorithm", algorithm, "--first-clause-number", 1]
    text = sattui("export", *flags, "--format", "markdown").out.replace("\\", "")

    def solved(flag):
        lines = sattui("solve", *flags, flag).out.splitlines()
        return [line for line in lines if not re.match("[csv]( |$)", line)]

    assert [line.split(". ", 1)[1] for line in listed(text, "Trails")] == solved("--trail")
    assert listed(text, "Events")[:-1] == solved("--events")
    assert text.count("## Conflict") == sum("FAIL" in line for line in solved("--trail"))


@pytest.mark.parametrize("options", SETTINGS, ids=str)
@pytest.mark.parametrize("seed", range(3))
def test_arrows_are_the_clauses_and_the_cut_is_the_learned_clause(options, seed):
    size = 7 if options.get("algorithm") == "backtracking" else 28
    formula = random_ksat(size, size * 5, seed=seed)
    event_log, (*graphs, _tree) = drawings(formula, **options)
    learned = [e for e in event_log.between(0, event_log.length) if isinstance(e, Learn)]
    clauses = [*formula.clauses, *(event.lits for event in learned)]
    assert len(graphs) == event_log.end.conflicts + (event_log.end.result == "SAT")
    for graph in graphs:
        for target in {arrow.target for arrow in graph.arrows}:
            arrows = [arrow for arrow in graph.arrows if arrow.target == target]
            lits = {-literal(graph.boxes[arrow.source]) for arrow in arrows}
            if graph.boxes[target].label != "conflict":
                lits.add(literal(graph.boxes[target]))
            assert all(lits == set(clauses[int(arrow.label)]) for arrow in arrows)
    for graph, event in zip(graphs, learned, strict=False):
        assert {-literal(box) for box in graph.boxes if box.bold} == set(event.lits)
        assert [-literal(box) for box in graph.boxes if box.look == "uip"] == [event.lits[0]]


def test_a_layout_keeps_boxes_apart_and_arrows_forward():
    for graph in drawings(random_ksat(25, 120))[1]:
        layers = LayeredLayout(len(graph.boxes), graph.arrows)
        layers.untangle()
        sizes = [10 + node % 7 for node in range(len(layers.layer_of))]
        place = layers.spread(sizes)
        for route in layers.routes:
            first = layers.layer_of[route[0]]
            assert [layers.layer_of[n] for n in route] == list(range(first, first + len(route)))
        for a, b in (pair for layer in layers.layers for pair in combinations(layer, 2)):
            assert abs(place[a] - place[b]) > (sizes[a] + sizes[b]) / 2 - 1e-6


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_each_conflict_alone_is_as_in_the_whole(sattui, tmp_path, algorithm):
    flags = [written(pigeonhole(3, 2), tmp_path / "p.cnf"), "--format=markdown"]
    flags += ["--algorithm", algorithm]
    whole = sattui("export", *flags).out
    total = whole.count("## Conflict")
    for number in range(1, total + 1):
        part, title = sattui("export", *flags, "--conflict", number).out, f"Conflict {number}"
        assert part.count("## Conflict") == 1
        assert section(part, title) == section(whole, title)
        assert listed(part, "Trails")[0].strip() == listed(whole, "Trails")[number - 1].strip()
    assert "so the formula is UNSAT" in section(part, title)
    beyond = sattui("export", *flags, "--conflict", f"2-{total + 1}")
    assert beyond.status == 2
    assert f"no conflict {total + 1}: the run has {total} conflicts\n" in beyond.err


def test_theory_and_blocking_clauses_say_where_they_come_from(sattui):
    theory = sattui("export", "--formula", DIAMOND, "--format", "markdown").out.replace("\\", "")
    assert "The theory of equality gave it: a = p = b, yet a != b." in theory
    assert "t1 is a=p ∧ p=b" in theory
    every = sattui("export", "--formula", "a | b", "--all", "--format", "markdown").out
    assert every.count("forbid a model") == 3
    assert "no other model" in every
    assert "UNSAT" not in every


@pytest.mark.parametrize("format", FORMATS)
def test_every_moment_can_be_exported(format):
    timeline = Timeline(Formula(CLAUSES), Options())
    timeline.event_log.record()
    for position in range(timeline.event_log.length + 1):
        text = document(timeline.event_log, position, Notation(timeline.formula), format)
        assert ("Conflict 1" in text) == (position >= 10)
        assert ("SAT" in text) == (position == timeline.event_log.length)


def test_a_hard_formula_is_searched_only_as_far_as_needed(sattui, tmp_path):
    event_log = Timeline(pigeonhole(13, 12), Options()).event_log
    assert (
        MOST_CONFLICTS < event_log.count("conflict", search_until_conflicts(event_log, None)) < 300
    )
    path, output = written(pigeonhole(13, 12), tmp_path / "hard.cnf"), tmp_path / "out.tex"
    for flags in ([], ["--conflict", "1-999999999"]):
        refused = sattui("export", path, "--output", output, *flags)
        assert refused.status == 2
        assert "too long to print" in refused.err
        assert "such as 1-10, with --conflict" in refused.err
    assert [file.name for file in tmp_path.iterdir()] == ["hard.cnf"]
    assert sattui("export", path, "--output", output, "--conflict", "300-301").status == 0


def test_a_long_run_with_no_range_to_ask_for_is_abridged():
    formula = Formula([(1,), *((-n, n + 1) for n in range(1, 25_000))])
    event_log = Timeline(formula, Options()).event_log
    text = document(
        event_log, search_until_conflicts(event_log, None), Notation(formula), "markdown"
    )
    assert "[24,000 left out]" in text
    assert len(text) < 100_000


def test_a_saved_run_keeps_its_choices(sattui, tmp_path):
    timeline = Timeline(Formula(CLAUSES), Options(algorithm="dpll"))
    timeline.seek(1)
    timeline.decide(0, -5)
    saved = tmp_path / "run.json"
    saved.write_text(dump_run(timeline))
    text = sattui("export", saved, "--format", "markdown").out
    assert text.startswith("# DPLL")
    assert listed(text, "Trails")[0].startswith("1. -5^D")
    assert sattui("export", saved, "--format", "dot", "--pure").status == 2


@pytest.mark.parametrize(("text", "conflicts"), [("3", [3]), (" 2 - 4", [2, 3, 4]), ("1..1", [1])])
def test_ranges(text, conflicts):
    assert list(parse_range(text)) == conflicts


@pytest.mark.parametrize("text", ["", "0", "-1", "5-2", "a", "1-", "²", "9" * 5000])
def test_what_is_no_range(text):
    with pytest.raises(UsageError):
        parse_range(text)


def test_wrong_usage_loses_nothing(sattui, exercise):
    before = exercise.read_text()
    assert "which --format" in sattui("export", exercise).err
    assert "is an input" in sattui("export", exercise, "--format=dot", "--output", exercise).err
    assert "for --format svg" in sattui("export", exercise, "--format=dot", "--keys=d").err
    assert exercise.read_text() == before
