"""The implication graph for a student who is asked about it. It marks only what it is told to."""

from sattui.explain.conflicts.conflict import Analysis
from sattui.explain.pictures.graph.conflict_picture import CutChoice, conflict_picture
from sattui.explain.pictures.picture import Picture
from sattui.explain.pictures.signs import sign
from sattui.solver.events import Conflict
from sattui.tui.open_run import OpenRun
from sattui.tui.panes.pictures import PicturePane

# A student who follows the paths must not turn where two lines only cross.
CROSSING = sign("─│─", "lines cross, not joined", "not joined", pattern="─│|│[─▶]")


class QuestionPicture(PicturePane):
    """A picture pane that offers no keys, since the keys of its screen type an answer."""

    def __init__(self, open_run: OpenRun, id: str, kind: str = "graph") -> None:
        super().__init__(open_run, id)
        self.kind = kind
        self.offers_zoom = False
        # At a conflict, a discreet graph has no cut and no UIPs, unless `cuts` gives it a cut.
        self.is_discreet = False
        self.cuts: CutChoice | None = None

    def show(self, kind: str) -> None:
        super().show(kind)
        self.click_key = None

    def _draw_kind(self, cells: int, rows: int) -> Picture:
        moment = self.open_run.moment
        has_own_marks = self.kind == "graph" and (self.is_discreet or self.cuts)
        if has_own_marks and isinstance(moment.event, Conflict):
            analysis = Analysis(moment, moment.event.clause)
            # A fold could hide the very literal that the student is asked for.
            picture = conflict_picture(
                analysis, self.open_run.notation, cells, rows, self.cuts, unfolded=True
            )
            return picture._replace(signs=(CROSSING, *picture.signs))
        return super()._draw_kind(cells, rows)
