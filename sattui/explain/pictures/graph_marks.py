"""How the nodes of an implication graph are written, and the legend that explains their marks."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import lru_cache

from sattui.explain.conflicts.implication_graph import CONFLICT
from sattui.explain.markup import crop, faint, mark, plain, shade, width
from sattui.explain.notation import Notation
from sattui.explain.pictures.graph_folding import Group, Key, Part
from sattui.explain.pictures.layered_drawing import CUT, FOLDED, LayeredDrawing, Node
from sattui.solver.assignment import Assignment
from sattui.timeline.moment import Moment

UIP = mark("uip", "★")
FALSE_CLAUSE = mark("conflict", "✗ conflict")
UNFORCED_WORDS = {"flip": "flipped", "pure": "pure"}
LONGEST_NAME = 25  # A longer name loses its middle, so that several layers still fit.
CACHED_LABELS = 1024  # Most nodes of a step were in the step before, too.


@dataclass
class Marks:
    """The marks say what is special about each node of one graph."""

    moment: Moment
    notation: Notation
    false_clause: int | None = None
    uips: Sequence[int] = ()  # The first UIP comes first.
    on_cut: Collection[int] = ()  # The edges from these literals cross the cut.
    now: int | None = None  # This node and its clause stand out.

    def __post_init__(self) -> None:
        self.level = self.moment.level

    def node(self, key: Key, causes: tuple[int, ...], stage: int, has_causes: bool) -> Node:
        """Write one node. `causes` are those that are drawn, as indices of nodes."""
        if isinstance(key, Group):
            label = f"{len(key.lits):,} {'literals' if causes else 'more'}"
            return Node(faint(label), causes, stage=stage)
        if key == CONFLICT:
            label, clause = FALSE_CLAUSE, self.false_clause
        else:
            entry = self.moment.assigned[abs(key)]
            label = _label(self.notation, entry, entry.level < self.level, key in self.on_cut)
            clause = entry.clause
        is_folded = has_causes and not causes
        arrow = (
            "" if clause is None or is_folded else _arrow(self.notation, clause, key == self.now)
        )
        if key == self.now:
            label = shade("now", label)
        note = ""
        if key in self.uips:
            label += f" {UIP}"
            note = mark("uip", "first UIP" if key == self.uips[0] else "UIP")
        return Node(label, causes, arrow, note, stage, is_folded)

    def legend(self, part: Part, drawing: LayeredDrawing, folded: int, brief: bool) -> list[str]:
        """Explain the marks that `part` has. `folded` literals are not drawn one by one."""
        assigned = self.moment.assigned
        entries = [assigned[abs(k)] for k in part if not isinstance(k, Group) and k != CONFLICT]
        items = []
        if any(entry.kind == "decision" for entry in entries):
            items.append(mark("decision", "[decision]"))
        if any(entry.kind != "decision" and entry.level < self.level for entry in entries):
            items.append(faint("(earlier)" if brief else "(earlier level)"))
        if any(uip in part for uip in self.uips):
            items.append(f"{UIP} {faint('UIP')}")
        if drawing.cut:
            items.append(f"{CUT} {faint('cut')}")
        if folded:
            sign = f"{FOLDED} " if any(node.is_folded for node in drawing.nodes) else ""
            items.append(faint(f"{sign}{folded:,} folded"))
        return items


@lru_cache(maxsize=CACHED_LABELS)
def _label(notation: Notation, entry: Assignment, is_earlier: bool, is_on_cut: bool) -> str:
    text = _short(notation, plain(notation.at_level(entry.lit, entry.level)))
    role = "current"
    if entry.kind == "decision":
        text, role = f"[{text}]", "decision"
    elif is_earlier:
        text, role = f"({text})", "faint"
    if entry.kind in UNFORCED_WORDS:
        text, role = f"{text} {UNFORCED_WORDS[entry.kind]}", entry.kind
    return shade("cut" if is_on_cut else role, text)


@lru_cache(maxsize=CACHED_LABELS)
def _arrow(notation: Notation, clause: int, is_now: bool) -> str:
    text = _short(notation, notation.clause(clause))
    if notation.ascii and not notation.textbook:
        text = f" {text} "  # After a line of hyphens, clause 8 would look like literal -8.
    return shade("current", shade("now", text)) if is_now else text


def _short(notation: Notation, name: str) -> str:
    if width(name) <= LONGEST_NAME:
        return name
    dots = "..." if notation.ascii else "…"  # In ASCII, … would be painted as the sign for "not".
    end = (LONGEST_NAME - len(dots)) // 2
    return crop(name, 0, end) + dots + crop(name, width(name) - end, end)
