"""The top row of a lesson or of practice. It is the status line with fewer words to know."""

from collections.abc import Collection, Sequence

from sattui.explain.markup import faint, mark, shortened, width
from sattui.support.strings import plural
from sattui.timeline.moment import Moment

SMALLEST_GAP = 2


def short_status(
    title: str, words: Sequence[str], moment: Moment, cells: int, hidden: Collection[str] = ()
) -> str:
    """Write `title` and `words` on the left, and the counts that are not `hidden` on the right."""
    counts = {
        "level": f"level {moment.level}",
        "decisions": plural(moment.stats.decisions, "decision"),
        "conflicts": plural(moment.stats.conflicts, "conflict"),
    }
    start = " " + faint(" · ").join([mark("title", title), *words])
    # A narrow window loses the decisions first, and the level last.
    for left_out in ((), ("decisions",), ("decisions", "conflicts")):
        shown = [text for name, text in counts.items() if name not in (*hidden, *left_out)]
        end = faint(" · ").join(shown) + " "
        gap = cells - width(start) - width(end)
        if gap >= SMALLEST_GAP:
            return start + " " * gap + end
    return shortened(start, cells)
