"""A literal that has become false, with an arrow to each clause that propagation must visit.

¬x1 ─┬─▶ C0  ¬x1 ∨ ¬x2 ∨ ¬x3
     ╰─▶ C1  ¬x2 ∨ ¬x1 ∨ x6
No visit to C3: it does not watch ¬x1.
"""

from sattui.explain.markup import faint, left, listing, mark, shortened, width
from sattui.explain.notation import Notation
from sattui.explain.pictures.arrange import centred
from sattui.explain.pictures.picture import Area, Picture, Selection, Target
from sattui.timeline.moment import Moment

MOST_ARROWS = 50
MOST_NAME_CELLS = 12
MOST_UNVISITED_NAMED = 3


def clauses_to_visit(moment: Moment, notation: Notation, lit: int, cells: int) -> Picture:
    """Draw the watch list or the occurrence list of `lit`, which is false."""
    name = mark("false", shortened(notation.lit(lit), MOST_NAME_CELLS))
    numbers = moment.watchers[lit]
    shown = numbers[:MOST_ARROWS]
    if not numbers:
        why = "not watched" if moment.options.watches else "in no clause"
        rows = [f"{name} is false, but {why}."]
    elif -lit in moment.pending:
        rows = [f"{name} is false. Visits follow:"]
    else:
        rows = [f"{name} is false. Visit, in order:"]
    targets = []
    number_cells = max((width(notation.clause(number)) for number in shown), default=0)
    for place, number in enumerate(shown):
        start = name if place == 0 else " " * width(name)
        start += " " + mark("path", _branch(place, len(numbers)))
        area = Area(width(start) + 1, len(rows), number_cells)
        targets.append(Target(area, Selection(clause=number)))
        start += f" {left(notation.clause(number), number_cells)}  "
        rows.append(start + _clause_text(moment, notation, number, lit, cells - width(start)))
    if len(numbers) > len(shown):
        more = f"{len(numbers) - len(shown):,} more"
        rows.append(f"{' ' * width(name)}  {mark('path', '╰▶')} {more}")
    if moment.options.watches:
        rows += _unvisited(moment, notation, lit, cells)
        title = f"Clauses that watch {notation.lit(lit)}"
        legend = f"{notation.watched('watch')}{faint(': each clause has two')}"
    else:
        title = f"Clauses that have {notation.lit(lit)}"
        legend = faint("with no watches, each gets a visit")
    return centred(Picture(title, rows, targets=targets, legend=legend), cells)


def _branch(place: int, count: int) -> str:
    if count == 1:
        return "──▶"
    if place == 0:
        return "─┬▶"
    return " ╰▶" if place == count - 1 else " ├▶"


def _clause_text(
    moment: Moment, notation: Notation, number: int, falsified: int, cells: int
) -> str:
    """Write a clause. If it is wider than `cells`, write only `falsified` and the watches."""
    lits = moment.clause(number)
    watches = moment.watches(number)

    def word(lit: int) -> str:
        value = moment.value(lit)
        text = shortened(notation.lit(lit), MOST_NAME_CELLS)
        if value is not None:
            text = mark("true" if value else "false", text)
        return notation.watched(text) if lit in watches else text

    # Each literal takes at least two cells, so a very long clause is never written out.
    if 2 * len(lits) <= cells:
        whole = notation.joined_by_or(map(word, lits))
        if width(whole) <= cells:
            return whole
    words: list[str] = []
    for lit in lits:
        if lit == falsified or lit in watches:
            words.append(word(lit))
        elif not words or words[-1] != faint("…"):
            words.append(faint("…"))
    return notation.joined_by_or(words)


def _unvisited(moment: Moment, notation: Notation, lit: int, cells: int) -> list[str]:
    """Name the file's clauses that have `lit` but do not watch it. Watches save these visits."""
    encoded = moment.event_log.encoded
    watchers = set(moment.watchers[lit])
    saved = [
        notation.clause(clause.number)
        for clause in encoded.occurrences[encoded.coded[lit]]
        if clause.number not in watchers
        and len(clause.lits) > 2
        and not moment.is_forgotten(clause.number)
    ]
    if not saved:
        return []
    name = shortened(notation.lit(lit), MOST_NAME_CELLS)
    # A count would leave out the learned clauses, which are too many to search at each step.
    named = saved if len(saved) <= MOST_UNVISITED_NAMED else [*saved[:2], "others"]
    start = f"No visit to {listing(named)}:"
    why = f"{name} is in {'it' if len(saved) == 1 else 'them'}, but not watched."
    if width(start) + 1 + width(why) <= cells:
        return [faint(f"{start} {why}")]
    return [faint(start), faint(why)]
