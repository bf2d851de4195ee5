"""A container that puts each of its panes into a region that was worked out beforehand."""

from collections.abc import Mapping

from textual.geometry import NULL_OFFSET, NULL_SPACING, Region, Size
from textual.layout import Layout, WidgetPlacement
from textual.widget import Widget


class PaneArea(Widget):
    """A pane that has no region is hidden."""

    def __init__(self, *panes: Widget, id: str) -> None:
        super().__init__(*panes, id=id)
        self._placing = _GivenRegions()

    @property
    def layout(self) -> Layout:
        return self._placing

    def place(self, regions: Mapping[Widget, Region]) -> None:
        if regions != self._placing.regions:
            self._placing.regions = regions
            self._clear_arrangement_cache()
            # If this hidden area were repainted, Textual could miss the panes' next move.
            self.refresh(layout=True, repaint=False)


class _GivenRegions(Layout):
    """Textual asks a layout where the children of a container go."""

    name = "given"

    def __init__(self) -> None:
        self.regions: Mapping[Widget, Region] = {}

    def arrange(
        self, parent: Widget, children: list[Widget], size: Size, greedy: bool = True
    ) -> list[WidgetPlacement]:
        planned_bottom = max((region.bottom for region in self.regions.values()), default=0)
        placements = []
        for child in children:
            region = self.regions.get(child)
            if region is None or region.y >= size.height:
                continue
            # A long explanation takes rows from this area. Only the lowest panes give them up.
            if region.bottom == planned_bottom or region.bottom > size.height:
                region = region._replace(height=size.height - region.y)
            placements.append(WidgetPlacement(region, NULL_OFFSET, NULL_SPACING, child))
        return placements
