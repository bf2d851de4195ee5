"""Moving a picture inside its pane, and making one picture out of two."""

from sattui.explain.markup import left, width
from sattui.explain.pictures.picture import Area, Picture, Target


def picture_width(picture: Picture) -> int:
    return max(map(width, picture.rows), default=0)


def shifted(picture: Picture, cells: int, rows: int = 0) -> Picture:
    """Move a picture to the right by `cells`, and down by `rows`."""

    def moved(area: Area) -> Area:
        return area._replace(x=area.x + cells, y=area.y + rows)

    return picture._replace(
        rows=[""] * rows + [" " * cells + row for row in picture.rows],
        focus=moved(picture.focus) if picture.focus else None,
        targets=[Target(moved(area), selection) for area, selection in picture.targets],
    )


def centred(picture: Picture, cells: int) -> Picture:
    """Put a picture in the middle of a pane that is `cells` wide."""
    return shifted(picture, max(cells - picture_width(picture), 0) // 2)


def stacked(upper: Picture, lower: Picture, gap: int = 1) -> Picture:
    """Put `lower` under `upper`, which gives the title, the legend and the focus."""
    lower = shifted(lower, 0, len(upper.rows) + gap)
    return upper._replace(
        rows=[*upper.rows, *lower.rows[len(upper.rows) :]],
        targets=[*upper.targets, *lower.targets],
    )


def side_by_side(first: Picture, second: Picture, gap: int) -> Picture:
    """Put `second` to the right of `first`, which gives the title, the legend and the focus."""
    start = picture_width(first) + gap
    rows = list(first.rows) + [""] * (len(second.rows) - len(first.rows))
    for y, row in enumerate(second.rows):
        rows[y] = left(rows[y], start) + row
    return first._replace(rows=rows, targets=[*first.targets, *shifted(second, start).targets])
