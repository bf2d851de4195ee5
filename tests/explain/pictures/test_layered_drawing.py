"""These tests follow the drawn lines of graphs, cell by cell, and compare them with the edges."""

from random import Random

import pytest

from sattui.explain.markup import plain, width
from sattui.explain.pictures.graph.layered_drawing import Cut, LayeredDrawing, Node
from tests.explain.pictures.following import Reader


def random_nodes(random, wide):
    count = random.randint(1, 18)
    first_beyond_the_cut = random.randint(1, count)
    nodes = []
    for n in range(count):
        causes = tuple(random.sample(range(n), min(n, random.choice([0, 1, 1, 2, 2, 3, 5]))))
        label = f"n{n}" + random.choice("語x" if wide else "x") * random.randrange(4)
        arrow = f"C{random.randrange(10 ** random.randint(1, 3))}" if random.random() < 0.9 else ""
        note = random.choice(["", "", "UIP", "first UIP"])
        is_folded = not causes and random.random() < 0.3
        nodes.append(Node(label, causes, arrow, note, int(n >= first_beyond_the_cut), is_folded))
    return nodes


@pytest.mark.parametrize("glyphs", ["full", "ascii"])
@pytest.mark.parametrize("seed", range(4))
def test_the_lines_of_a_random_graph_are_exactly_its_edges(seed, glyphs):
    random = Random(seed)
    for _ in range(50):
        nodes = random_nodes(random, wide=glyphs == "full")
        cut = Cut(1, [("left ", " right")]) if nodes[-1].stage else None
        cells, height = random.randint(40, 160), random.randint(3, 30)
        drawing = LayeredDrawing(nodes, cells, height, cut)
        did_fit = drawing.fits()
        if len(nodes) < 8:
            drawing.tidy()
        rows, areas, _ = drawing.paint()
        reader = Reader(rows, enumerate(areas), glyphs)

        edges = {(cause, n) for n, node in enumerate(nodes) for cause in node.causes}
        assert reader.edges == edges
        assert reader.merged == sum(len(node.causes) for node in nodes if len(node.causes) > 1)
        assert "┼" not in "".join(rows)
        assert reader.stray_cells() == []
        assert reader.arrows == {n: node.arrow for n, node in enumerate(nodes) if node.causes}
        crossing = [(cause, n) for cause, n in edges if nodes[cause].stage < nodes[n].stage]
        assert sorted(reader.cut_edges) == sorted(crossing)
        for node, area in zip(nodes, areas, strict=True):
            cells_of_label = [(x, area.y) for x in range(area.x, area.x + area.width)]
            assert "".join(reader.cells.get(cell, "") for cell in cells_of_label) == node.label
            assert all(areas[cause].x + areas[cause].width < area.x for cause in node.causes)
        if did_fit:
            assert len(rows) <= height and max(map(width, rows)) <= cells


def test_two_edges_merge_into_one_labelled_arrow():
    nodes = [Node("a"), Node("b"), Node("c", (0, 1), "C7", note="note")]
    rows = LayeredDrawing(nodes, 40, 5).paint().rows
    assert list(map(plain, rows)) == ["a ─▶╮", "    ├─C7─▶ c", "b ─▶╯    note"]


def test_lines_that_cross_are_not_joined():
    nodes = [Node("a"), Node("b"), Node("c", (0, 1), "C1"), Node("d", (0, 1), "C2")]
    text = "\n".join(map(plain, LayeredDrawing(nodes, 40, 9).paint().rows))
    assert "─│" in text
