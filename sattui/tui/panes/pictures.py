"""The picture panes of the stepper, and which picture each of them shows at each moment."""

from collections.abc import Callable

from sattui.explain.pictures.answer.answer_picture import answer_picture, has_answer
from sattui.explain.pictures.answer.board import board_picture
from sattui.explain.pictures.graph.live_graph import graph_picture
from sattui.explain.pictures.neighbours.constraint_graph import (
    constraint_picture,
    explains_this_step,
)
from sattui.explain.pictures.picture import Picture
from sattui.explain.pictures.tree.tree_picture import tree_picture
from sattui.explain.pictures.watches.watch_picture import is_about_watches, watch_picture
from sattui.tui.open_run import OpenRun
from sattui.tui.widgets.picture_view import PictureView

# Each of these keys gives its picture the whole window.
ZOOM_KEYS = {"graph": "g", "tree": "t", "constraints": "G", "answer": "A", "board": "A"}


class PicturePane(PictureView):
    """A pane that draws one kind of picture. Its screen may change the kind at any step."""

    def __init__(self, open_run: OpenRun, id: str) -> None:
        super().__init__(open_run.painter, self._draw_kind, id)
        self.open_run = open_run
        self.kind = "graph"
        self.offers_zoom = True
        self.has_whole_window = False

    def show(self, kind: str) -> None:
        if kind != self.kind:
            self.kind = kind
            self.follow_again()
        # In a graph, a click on a literal asks why it is true.
        self.click_key = "y" if kind == "graph" else None
        self.zoom_key = ZOOM_KEYS.get(kind) if self.offers_zoom else None

    def _draw_kind(self, cells: int, rows: int) -> Picture:
        timeline, notation = self.open_run.timeline, self.open_run.notation
        if self.kind == "tree":
            # Only the whole window has room for the nodes that the user has gone back from.
            return tree_picture(timeline, notation, cells, rows, looks_ahead=self.has_whole_window)
        if self.kind == "graph":
            return graph_picture(timeline.moment, notation, cells, rows, self.has_whole_window)
        if self.kind == "answer":
            return answer_picture(timeline.moment, notation, self.open_run.refutation, cells, rows)
        return _OF_A_MOMENT[self.kind](timeline.moment, notation, cells, rows)


_OF_A_MOMENT: dict[str, Callable[..., Picture]] = {
    "watches": watch_picture,
    "constraints": constraint_picture,
    "board": board_picture,
}


def main_kind(open_run: OpenRun, side_name: str | None) -> str:
    """Choose the picture that says most about this step. `side_name` is the open side pane."""
    moment = open_run.moment
    if side_name == "watches" and is_about_watches(moment):
        return "watches"
    if explains_this_step(moment, scores_are_shown=side_name == "scores"):
        return "constraints"
    if not moment.options.learns:
        return "tree"
    return "answer" if has_answer(moment) else "graph"


def second_kind(open_run: OpenRun, main: str) -> str:
    """Choose the picture that a large window shows as well."""
    if main != "tree":
        return "tree"
    # Without propagation nothing is ever forced, so the implication graph has no arrows.
    return "graph" if open_run.timeline.options.propagates else "constraints"
