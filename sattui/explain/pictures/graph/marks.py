"""How the nodes of an implication graph are written, and the legend that explains their marks."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import lru_cache

from sattui.explain.conflicts.implication_graph import CONFLICT
from sattui.explain.markup import crop, faint, mark, plain, shade, width
from sattui.explain.notation import Notation
from sattui.explain.pictures.graph.folding import Group, Key
from sattui.explain.pictures.graph.layered_drawing import CUT, FOLDED, Node
from sattui.explain.pictures.signs import FOUND, Sign, sign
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
    cut_is_learned: bool = False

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

    def signs(self) -> tuple[Sign, ...]:
        return _signs(self.notation.level_sign)

    def cut_captions(self) -> list[tuple[str, str]]:
        """Say what the cut means. Each caption has the words before "cut", and those after it."""
        clause = "the learned clause" if self.cut_is_learned else "this step's clause"
        return [
            ("the lines across this ", f" give {clause}"),
            ("", f": the lines across it give {clause}"),
            (f"{clause} comes from this ", ""),
            ("", f" for {clause}"),
        ]


@lru_cache(maxsize=2)
def _signs(level_sign: str) -> tuple[Sign, ...]:
    at = re.escape(level_sign)
    return (
        sign(faint(FOLDED), "arrows left out"),
        sign(f"{level_sign}{FOUND}", f"level {FOUND}", pattern=rf"{at}(\d+)"),
        sign(UIP, "unique implication point (UIP)", "UIP"),
        sign(CUT, "cut", pattern=r"(?s)\A(?!.*\bcut\b).*┆"),  # Its caption may have had no room.
        Sign(rf"{at}\d+\]", [mark("decision", "[decision]")]),
        Sign(rf"{at}\d+\)", [faint("(earlier level)"), faint("(earlier)")]),
    )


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
