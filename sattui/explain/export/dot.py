"""This module writes a document's drawings as one Graphviz graph, each as a cluster."""

from collections.abc import Iterator, Sequence

from sattui.explain.export.blocks import FILLS, Block, Drawing, Heading
from sattui.explain.markup import plain

LONGEST_LINE = 200  # Graphviz fails on a box that is very wide.


def write(blocks: Sequence[Block]) -> Iterator[str]:
    title = next(block.text for block in blocks if isinstance(block, Heading))
    yield "digraph run {"
    yield f'  graph [label={_quoted(title)}, labelloc=t, rankdir=LR, fontname="Helvetica"];'
    yield '  node [shape=box, style="rounded,filled", fontname="Helvetica", height=0.3];'
    yield '  edge [fontname="Helvetica", fontsize=11, color="#555555", arrowsize=0.7];'
    drawings = [block for block in blocks if isinstance(block, Drawing)]
    # In a left-to-right layout, Graphviz puts the last cluster on top, so the order is reversed.
    for number, drawing in reversed(list(enumerate(drawings, 1))):
        yield from _cluster(f"g{number}", drawing)
    yield "}"


def _cluster(name: str, drawing: Drawing) -> Iterator[str]:
    yield f"  subgraph cluster_{name} {{"
    yield f'    graph [label={_quoted(drawing.title)}, labeljust=l, color="#BBBBBB"];'
    if drawing.is_tree:
        yield "    node [ordering=out];"
    for number, box in enumerate(drawing.boxes):
        look = f'fillcolor="#{FILLS[box.look]}"'
        if box.bold:
            look += ", penwidth=2.5"
        yield f"    {name}n{number} [label={_quoted(box.label, box.note)}, {look}];"
    # The arrows are reversed so that a node's first branch is on top.
    for source, target, label in reversed(drawing.arrows):
        attributes = f" [label={_quoted(label)}]" if label else ""
        yield f"    {name}n{source} -> {name}n{target}{attributes};"
    yield "  }"


def _quoted(*lines: str) -> str:
    return '"' + "\\n".join(_escaped(plain(line)) for line in lines if line) + '"'


def _escaped(text: str) -> str:
    """Graphviz reads both backslash escapes, such as \\N, and entities in a label."""
    if len(text) > LONGEST_LINE:
        text = f"{text[: LONGEST_LINE // 2]}…{text[-LONGEST_LINE // 2 :]}"
    return text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
