"""These tests read the drawn graph back, glyph by glyph, and compare it with the real one."""

import pytest

from sattui import Options
from sattui.explain.conflicts.conflict import Analysis
from sattui.explain.markup import plain, width
from sattui.explain.notation import Notation
from sattui.explain.pictures.graph_as_rows import Drawing
from sattui.formula.generators.families import random_ksat
from sattui.timeline.timeline import Timeline


def analyses(scheme, seed):
    formula = random_ksat(60, 256, seed=seed)
    timeline = Timeline(formula, Options(learn=scheme))
    timeline.seek(400)
    for nth in range(timeline.event_log.count("conflict", timeline.position)):
        moment = timeline.moment_at(timeline.event_log.index("conflict", nth) + 1)
        yield Analysis(moment, moment.event.clause), Notation(formula)


def read_back(drawing):
    """Give each row's node, the nodes whose lanes join it, and those whose lanes reach it."""
    owners = {}
    for number, row in enumerate(drawing.rows):
        glyphs = plain(drawing.line(number).head)[: 2 * drawing._lanes : 2]
        above = {owners[lane] for lane, glyph in enumerate(glyphs) if glyph in "│├┼┤╰┴╯"}
        joined = {owners[lane] for lane, glyph in enumerate(glyphs) if glyph in "├┼┤╰┴╯"}
        (own,) = (lane for lane, glyph in enumerate(glyphs) if glyph in "◆◇●○✗")
        owners[own] = row.node
        yield row.node, joined, above


@pytest.mark.parametrize("seed", range(4))
def test_the_edges_drawn_are_the_edges_and_each_cut_is_its_resolvent(seed):
    for analysis, notation in analyses("1uip", seed):
        derivation = analysis.derivation
        drawing = Drawing(analysis.graph, notation, 200, derivation)
        rows = list(read_back(drawing))
        assert {node: joined for node, joined, _ in rows} == {
            node: set(causes) for node, causes in analysis.graph.causes.items()
        }
        resolvents = [derivation.start, *(step.resolvent for step in derivation.resolutions)]
        for done, resolvent in enumerate(resolvents):
            assert rows[drawing.cut_row(done)][2] == {-lit for lit in resolvent}


def test_forty_nodes_fit_eighty_columns_with_every_edge():
    sizes = []
    for analysis, notation in (pair for seed in range(12) for pair in analyses("1uip", seed)):
        if len(analysis.graph.nodes) <= 42:
            drawing = Drawing(analysis.graph, notation, 76, analysis.derivation)
            assert not drawing.crowded
            assert max(width(drawing.line(n).head) for n in range(len(drawing.rows))) <= 76 - 20
            sizes.append(len(analysis.graph.nodes))
    assert max(sizes) >= 40
