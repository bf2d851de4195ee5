"""The whole tree in its room: the style that suits it, its place, and its legend."""

from collections.abc import Iterator
from typing import NamedTuple

from sattui.explain.markup import faint, mark, shade, width
from sattui.explain.notation import Notation
from sattui.explain.pictures.picture import Area, Picture, Selection, Target
from sattui.explain.pictures.signs import FOUND, Sign, sign
from sattui.explain.pictures.tree.drawing import (
    DETAILED,
    FLAT,
    NOW_AT_LEAF,
    NOW_ON_LINE,
    TALL,
    TIGHT,
    UNTRIED,
    Drawing,
    Style,
)
from sattui.explain.pictures.tree.figure import Row, cells_of, piece, spaces
from sattui.explain.pictures.tree.folding import Folding
from sattui.explain.pictures.tree.labels import Labels
from sattui.explain.pictures.tree.nodes import Branch, Tree
from sattui.explain.pictures.tree.run_index import RunIndex
from sattui.solver.event_effects import undoes_to
from sattui.solver.events import Decide
from sattui.support.strings import plural
from sattui.timeline.event_log import EventLog

TITLE = "Search tree"
MANY_ROWS = 28  # With so many rows, even a large tree is drawn in the tall style.
MOST_EVENTS_OF_SMALL_TREE = 2_000
WORDY_LEAF_CELLS = 14  # A leaf takes about this many cells in the detailed and the flat style.
FLAT_LEVEL_CELLS = 9  # In the flat style, each level moves this many cells to one side.


class Request(NamedTuple):
    """All that the layout of a run's tree depends on."""

    now: int
    stop: int
    notation: Notation
    cells: int
    rows: int
    marks_now: bool


def lay_out(event_log: EventLog, request: Request) -> Picture:
    """Draw the tree. The picture's focus is on the mark "now"."""
    tree = Tree(RunIndex(event_log), request.stop)
    labels = Labels(tree, request.notation, request.now, request.cells)
    current = tree.branch_at(request.now)
    for style in _styles(tree, request.cells, request.rows):
        drawing = Drawing(labels, style, current if request.marks_now else None)
        folding = Folding(drawing, current, request.cells, request.rows)
        folding.fill()
        if _is_good_enough(style, folding):
            break

    # The top node stays in the middle for as long as it can, so that the tree seldom moves.
    figure = folding.top.figure
    stem = max(-figure.left, min(request.cells // 2, request.cells - figure.right))
    rows = [Row(row.left + stem, row.right + stem, row.pieces) for row in figure.rows]
    if not folding.has_root:
        rows.insert(0, _left_out(labels, folding.top.branch, stem, request.cells))
    return _picture(rows, _signs(style, request))


def _picture(rows: list[Row], signs: list[Sign]) -> Picture:
    texts, targets = [], []
    focus = None
    for y, row in enumerate(rows):
        texts.append(" " * row.left + "".join(part.text for part in row.pieces))
        x = row.left
        for part in row.pieces:
            if part.selection:
                targets.append(Target(Area(x, y, part.cells), part.selection))
            elif part is NOW_ON_LINE:
                focus = Area(x, y, part.cells)
            elif part is NOW_AT_LEAF:
                leaf = targets[-1].area
                focus = leaf._replace(width=leaf.width + part.cells)
            x += part.cells
    targets.sort(key=lambda target: target.selection.position or 0)
    return Picture(TITLE, texts, focus, targets, signs=signs)


def _styles(tree: Tree, cells: int, rows: int) -> Iterator[Style]:
    """Yield the styles that are worth a try. The tree only grows, so its style seldom changes."""
    leaves = tree.run.count("conflict", tree.stop) + 1
    has_few_leaves = leaves * WORDY_LEAF_CELLS <= cells
    is_low = tree.stop <= MOST_EVENTS_OF_SMALL_TREE and _is_low(tree, rows)
    if is_low and has_few_leaves:
        yield DETAILED
    if is_low or rows >= MANY_ROWS:
        yield TALL
    if has_few_leaves or rows * FLAT_LEVEL_CELLS <= cells:
        yield FLAT
    yield TIGHT


def _is_good_enough(style: Style, folding: Folding) -> bool:
    """A roomy style is used only if it loses little. Otherwise the next one is tried."""
    if style is DETAILED:
        return folding.fits and folding.is_whole
    if style is TALL:
        return folding.fits and folding.has_root
    return folding.fits


def _is_low(tree: Tree, rows: int) -> bool:
    """Estimate whether the whole tree fits in `rows` when each decision or jump takes two."""
    event_log = tree.run.event_log
    # A leaf takes one row. Under CDCL, the learned clause takes two more, and the jump one.
    most_depth = (rows - (4 if event_log.options.learns else 1)) // 2
    depths = [0]  # This has the depth of the latest branch at each level.
    for event in event_log.between(0, tree.stop):
        if isinstance(event, Decide):
            depths.append(depths[-1] + 1)
        elif (level := undoes_to(event)) is not None:
            depths[level:] = [depths[level] + 1]
        if depths[-1] > most_depth:
            return False
    return True


def _left_out(labels: Labels, top: Branch, stem: int, cells: int) -> Row:
    """Return the row that counts what lies above the `top` branch, which had no room."""
    tree, start = labels.tree, top.start + 1
    later = []
    if tree.run.between("node", top.stop, tree.stop):
        counts = labels.counts(top.stop, tree.stop)
        later = [spaces(2), labels.node(counts, tree.stop, Selection(position=tree.stop))]
    parts = [faint(plural(tree.level(top.start), "decision"))]
    if tree.run.count("conflict", start):
        parts.append(labels.counts(0, start))
    above = f"{faint('above:')} {faint(', ').join(parts)}"
    if width(above) + cells_of(later) > cells:
        above = f"{faint('above:')} {parts[-1]}"
    pieces = [piece(above, Selection(position=start)), *later]
    row_cells = cells_of(pieces)
    left = max(0, min(stem - row_cells // 2, cells - row_cells))
    return Row(left, left + row_cells, tuple(pieces))


def _signs(style: Style, request: Request) -> list[Sign]:
    """Return what the legend may explain, the most needed first."""
    signs = []
    if not style.is_detailed:
        signs.append(sign(mark("flip", UNTRIED), "never visited"))
    signs.append(sign(mark("flip", "▲"), "jump back", "jump"))
    if not style.in_words:
        values = f"{mark('true', 'T')} {faint('true')} {mark('false', 'F')} {faint('false')}"
        signs.append(Sign("╭", [values]))
    fold = f"[{mark('conflict', f'{FOUND} ✗')}]"
    counted = sign(fold, f"{FOUND} conflicts, folded", f"{FOUND} conflicts").wordings
    signs.append(Sign(r"\[(?!1 )([0-9,]+) ✗", [*counted, faint("[ ] folded")]))
    signs.append(Sign(r"decisions\]", [faint("[decisions] folded into one node")]))
    if request.now < request.stop:
        signs.append(sign(shade("past", "( )"), "still to come", pattern=r"\("))
    signs.append(sign(f"@{FOUND}", f"level {FOUND}", pattern=r" @(\d+) "))
    signs.append(sign(mark("conflict", "✗"), "conflict"))
    if not style.is_tall:
        signs.append(sign(f"{FOUND}:", "that learned clause forces it", pattern=" (by [^ ─╮]+)"))
    return signs
