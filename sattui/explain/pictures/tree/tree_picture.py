"""The search tree, drawn from the top down. The parts of the drawing are in tree/."""

from bisect import bisect_left
from textwrap import wrap
from weakref import WeakKeyDictionary

from sattui.explain.markup import crop, faint, mark, plain, shade, width
from sattui.explain.notation import Notation, verdict
from sattui.explain.pictures.picture import Picture, Selection, Target
from sattui.explain.pictures.tree.layout import TITLE, Request, lay_out
from sattui.solver.events import End, Learn, Propagate, Pure
from sattui.timeline.event_log import EventLog
from sattui.timeline.timeline import Timeline

MOST_LITERALS = 12  # At most this many literals stand after the mark "now".

# Most steps only propagate, and leave the layout as it is. So each run's latest one is kept.
_LATEST: WeakKeyDictionary[EventLog, tuple[Request, Picture]] = WeakKeyDictionary()


def tree_picture(
    timeline: Timeline, notation: Notation, cells: int, rows: int, looks_ahead: bool = False
) -> Picture:
    """Draw the tree so far. If it `looks_ahead`, it also has what the user went back from."""
    event_log, position = timeline.event_log, timeline.position
    stop = min(timeline.branch.furthest, event_log.length) if looks_ahead else position
    return run_picture(event_log, range(position, stop), notation, cells, rows)


def run_picture(
    event_log: EventLog,
    to_come: range,
    notation: Notation,
    cells: int,
    rows: int,
    marks_now: bool = True,
) -> Picture:
    """Draw the tree of a run that stands at the start of `to_come`. Those events are dim."""
    position = to_come.start
    if event_log.count("node", to_come.stop) == 0:
        return Picture(TITLE, _what_will_appear(event_log, cells, rows))
    now, stop = _before_propagation(event_log, position), to_come.stop
    request = Request(now, _before_propagation(event_log, stop), notation, cells, rows, marks_now)
    if event_log not in _LATEST or _LATEST[event_log][0] != request:
        _LATEST[event_log] = request, lay_out(event_log, request)
    _, picture = _LATEST[event_log]
    return _with_this_step(picture, event_log, position, notation, cells)


def _what_will_appear(event_log: EventLog, cells: int, rows: int) -> list[str]:
    text = "No decision yet. Each decision will add a node here, with a true and a false branch."
    if event_log.options.learns:
        more = " A jump will leave some branches unvisited."
    else:
        more = " A branch will end in a conflict or in a model."
    lines = wrap(text + more, max(cells, 1))
    if len(lines) > rows:
        lines = wrap("No decision yet. Each one will add a node here.", max(cells, 1))
    return [faint(line) for line in lines]


def _before_propagation(event_log: EventLog, position: int) -> int:
    """Return the position before the series of propagations that leads up to `position`."""
    if position == 0 or not isinstance(event_log[position - 1], Propagate):
        return position
    return event_log.latest("row", position) or 0


def _with_this_step(
    picture: Picture, event_log: EventLog, position: int, notation: Notation, cells: int
) -> Picture:
    """Make the latest event stand out. If it has no label, name it after the mark "now"."""
    now = picture.focus
    if now is None:
        return picture
    rows, targets = list(picture.rows), list(picture.targets)
    place = bisect_left(targets, position, key=lambda target: target.selection.position or 0)
    if place < len(targets) and targets[place].selection.position == position:
        area = targets[place].area
        label = shade("now", crop(rows[area.y], area.x, area.width))
        rows[area.y] = _overwritten(rows[area.y], area.x, label)
    else:
        wordings = _this_step(event_log, position, notation)
        rows[now.y] = _written_in(rows[now.y], now.x + now.width, wordings, cells)
    # The cursor starts at the target that is in the focus, so there must be one.
    if not any(now.contains(target.area.x, target.area.y) for target in targets):
        targets.insert(place, Target(now, Selection(position)))
    return picture._replace(rows=rows, targets=targets)


def _overwritten(row: str, x: int, text: str) -> str:
    return crop(row, 0, x) + text + crop(row, x + width(text), len(row))


def _written_in(row: str, x: int, wordings: list[str], cells: int) -> str:
    """Write the first of the `wordings` that fits into the empty cells from `x` on."""
    rest = crop(plain(row), x, cells)
    room = len(rest) - len(rest.lstrip()) - 1 if rest.strip() else cells - x
    for wording in wordings:
        words = f"  {wording}"
        if width(words) <= room:
            return _overwritten(row, x, words)
    return row


def _this_step(event_log: EventLog, position: int, notation: Notation) -> list[str]:
    """Return ways to name the latest event, which is no node, from the longest to the shortest."""
    event = event_log[position - 1] if position else None
    if isinstance(event, Propagate):
        return _forced_wordings(event_log, position, notation)
    if isinstance(event, Pure):
        return [f"{shade('now', notation.lit(event.lit))} {faint('is pure')}"]
    if isinstance(event, Learn):
        name = f"{mark('learned', 'learn')} {shade('now', notation.clause(event.clause))}"
        if len(event.lits) > MOST_LITERALS:
            return [name]
        return [f"{name} = {notation.disjunction(event.lits)}", name]
    if isinstance(event, End) and event.model is None:
        return [verdict(event)]
    return []


def _forced_wordings(event_log: EventLog, position: int, notation: Notation) -> list[str]:
    """List the latest forced literals, and then ever fewer of them."""
    count = position - _before_propagation(event_log, position)
    events = event_log.between(position - min(count, MOST_LITERALS), position)
    *earlier, latest = [notation.lit(e.lit) for e in events if isinstance(e, Propagate)]
    words = [*earlier, shade("now", latest)]
    return [
        " ".join([faint("forces" if shown == count else "forces ..."), *words[-shown:]])
        for shown in range(len(words), 0, -1)
    ]
