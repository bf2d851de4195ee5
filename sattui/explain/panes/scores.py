"""The scores pane shows how the heuristic ranks the candidates for the next decision."""

from math import ceil
from typing import NamedTuple

from sattui.explain.markup import Line, and_more, faint, mark, right
from sattui.explain.notation import Notation
from sattui.explain.ranking import ranked_literals
from sattui.timeline.moment import Moment

BUMPED = mark("mode", "▲")
MOST_BUMPED_SHOWN = 5


class Candidate(NamedTuple):
    """A candidate is a literal that the heuristic could decide next."""

    lit: int
    score: float
    bumped: bool


def candidates(moment: Moment) -> list[Candidate]:
    """Return the unassigned candidates, the best one first."""
    bumped = set(bumped_variables(moment))
    return [Candidate(lit, score, abs(lit) in bumped) for lit, score in ranked_literals(moment)]


def bumped_variables(moment: Moment) -> list[int]:
    """Return the variables whose scores the last conflict raised."""
    return sorted(moment.formula.variables[variable] for variable in moment.heuristic.bumped)


def caption_lines(moment: Moment, notation: Notation) -> list[Line]:
    """Return the lines above the scores, which say what the scores measure."""
    lines = [Line(faint(moment.heuristic.caption))]
    waiting = [lit for lit in moment.options.decide if abs(lit) not in moment.assigned]
    if waiting:
        lines.append(Line(f"{faint('but --decide comes first:')} {notation.lit(waiting[0])}"))
    assigned = [variable for variable in bumped_variables(moment) if variable in moment.assigned]
    if assigned:
        shown = notation.lits(assigned[:MOST_BUMPED_SHOWN])
        more = and_more(len(assigned), MOST_BUMPED_SHOWN)
        lines.append(Line(f"{faint('but assigned:')} {shown}{more}", f"{BUMPED} "))
    return lines


def scores_legend(moment: Moment) -> str:
    """Explain the mark or the word that a beginner would stumble over."""
    if moment.heuristic.bumped:
        return f"{BUMPED} {faint('raised by the last conflict')}"
    if moment.heuristic.counts_neighbours:
        return faint("neighbours share a clause")
    return ""


def score_line(
    notation: Notation, candidate: Candidate, top: float, name_cells: int, bar_cells: int
) -> Line:
    """Write a candidate with its score and a bar. The `top` score gets the longest bar."""
    name = f"{right(notation.lit(candidate.lit), name_cells)} {BUMPED if candidate.bumped else ' '}"
    if not top:
        return Line("", name)
    bar = mark("bar", "■" * ceil(max(bar_cells, 1) * candidate.score / top))
    is_whole_number = candidate.score % 1 == 0
    digits = 8 if is_whole_number else 3
    return Line(bar, f"{name}{candidate.score:>8.{digits}g} ")
