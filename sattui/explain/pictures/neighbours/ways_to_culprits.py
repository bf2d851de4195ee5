"""The ways from a false clause to its culprits, drawn as a tree. It needs little room.

✗ C12 ┬─▶ x9@2 ──▶ ●[x4@2]
      ╰─▶ ¬x8@2 ──▶ ¬x2@1 ──▶ ●[x1@1]
"""

from dataclasses import dataclass, field
from textwrap import wrap

from sattui.explain.blame import Blame
from sattui.explain.markup import faint, listing, mark, shortened, width
from sattui.explain.notation import Notation
from sattui.explain.pictures.picture import Area, Picture, Selection, Target
from sattui.solver.assignment import Assignment

MOST_WAYS = 40
MOST_NAME_CELLS = 14
MOST_SKIPPED_NAMED = 4
ARROW = "─▶ "
INHERITED_ARROW = "╌▶ "
CULPRIT = mark("uip", "●")
FALSE_CLAUSE = mark("conflict", "✗")


@dataclass
class _Node:
    label: str
    arrow: str = ARROW
    selection: Selection | None = None
    remark: str = ""
    children: dict[int, "_Node"] = field(default_factory=dict)


def assignment_label(notation: Notation, entry: Assignment) -> str:
    """Write a literal with its level. A decision stands in brackets, as in the other graphs."""
    label = shortened(notation.lit(entry.lit), MOST_NAME_CELLS) + faint(f"@{entry.level}")
    return mark("decision", f"[{label}]") if entry.kind == "decision" else label


def ways_to_culprits(blame: Blame, notation: Notation, cells: int, height: int) -> Picture:
    """Draw the way to each culprit, the latest culprit first. Long ways are folded to fit."""
    for kept in (None, 1, 0):
        rows, targets = _drawn(_tree(blame, notation, kept, height))
        if max(map(width, rows)) <= cells:
            break
    if len(blame.culprits) > MOST_WAYS:
        rows.append(faint(f"and {len(blame.culprits) - MOST_WAYS:,} older decisions"))
    if any(INHERITED_ARROW.strip() in row for row in rows):
        rows.append(faint(f"{INHERITED_ARROW}from a flip to a decision that caused it"))
    return Picture("", rows, targets=targets)


def rule_rows(cells: int) -> list[str]:
    """Say how the culprits are found."""
    rule = (
        "Start at the variables of the false clause. Go on to each variable that shares a clause"
        " with one of them and got its value earlier, and stop at the decisions. Only those"
        " decisions, the culprits, can be to blame."
    )
    return [faint(row) for row in wrap(rule, max(cells, 1))]


def verdict_rows(blame: Blame, notation: Notation, cells: int) -> list[str]:
    """Say where the jump goes, and which decisions it skips."""
    if not blame.culprits:
        return _fitted("No way leads to a decision,", "so the search is over.", cells)
    latest = assignment_label(notation, blame.culprits[-1])
    flip = f"{'Flipped' if blame.has_jumped else 'Flip'} {CULPRIT}{latest}, the latest to blame."
    if not blame.skipped:
        return _fitted(flip, "No decision is skipped.", cells)
    skip = "Skipped" if blame.has_jumped else "Skip"
    labels = [assignment_label(notation, entry) for entry in blame.skipped]
    for most in range(MOST_SKIPPED_NAMED, 1, -1):
        skipped = f"{skip} {listing(labels, most)}"
        if width(skipped) < cells:
            break
    why = ": no way leads there."
    return _fitted(flip, skipped + (why if width(skipped + why) <= cells else "."), cells)


def _fitted(first: str, second: str, cells: int) -> list[str]:
    return [f"{first} {second}"] if width(first) + width(second) < cells else [first, second]


def _tree(blame: Blame, notation: Notation, kept: int | None, height: int) -> _Node:
    """Merge the ways where they begin alike.

    Each way has its first `kept` variables, a count of those that follow, and its culprit.
    With None, it has all its variables.
    """
    root = _Node(f"{FALSE_CLAUSE} {notation.clause(blame.clause)}")
    root.selection = Selection(clause=blame.clause)
    starts = set()
    for entry in blame.culprits[::-1][:MOST_WAYS]:
        way = blame.way_to(abs(entry.lit))
        starts.add(way[0])
        *before, culprit = way
        shown = before[:kept]
        node = root
        for variable in shown:
            node = node.children.setdefault(variable, _node(blame, notation, variable))
        if len(shown) < len(before):
            count = _Node(faint(f"{len(before) - len(shown)} more"))
            node = node.children.setdefault(before[-1], count)
        node.children[culprit] = _node(blame, notation, culprit, CULPRIT)

    # The clause's other variables are shown too, if there is room or nothing else to show.
    others = [variable for variable in blame.dead_end if variable not in starts]
    is_room = len(blame.culprits) + len(others) <= min(height, MOST_WAYS)
    if is_room or not blame.culprits:
        for variable in others[:MOST_WAYS]:
            root.children[variable] = _node(blame, notation, variable)
            root.children[variable].remark = faint(" leads to no other decision")
    return root


def _node(blame: Blame, notation: Notation, variable: int, sign: str = "") -> _Node:
    entry = blame.assigned[variable]
    arrow = INHERITED_ARROW if variable in blame.inherited else ARROW
    # After the jump, the literal may be off the trail. The cursor then leads to its event.
    selection = Selection(entry.at + 1, None if blame.has_jumped else entry.lit)
    return _Node(sign + assignment_label(notation, entry), arrow, selection)


def _drawn(root: _Node) -> tuple[list[str], list[Target]]:
    """Draw the tree from left to right. A node's first child stands in the node's own row."""
    rows: list[str] = []
    targets: list[Target] = []
    # Each entry has a node, the text before it in its row, and the text before the rows below it.
    waiting = [(root, "", "")]
    while waiting:
        node, start, below = waiting.pop()
        if node.selection:
            targets.append(Target(Area(width(start), len(rows), width(node.label)), node.selection))
        start += node.label
        below += " " * (width(node.label) + 1)
        children = list(node.children.values())
        if not children:
            rows.append(start + node.remark)
        for number, child in reversed(list(enumerate(children))):
            is_last = number == len(children) - 1
            if number == 0:
                before, fork = start + " ", "─" if is_last else "┬"
            else:
                before, fork = below, "╰" if is_last else "├"
            line_down = " " if is_last else mark("path", "│")
            child_start = before + mark("path", fork + child.arrow)
            waiting.append((child, child_start, below + line_down + " " * len(child.arrow)))
    return rows, targets
