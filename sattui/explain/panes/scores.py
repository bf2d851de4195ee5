"""How the heuristic ranks the candidates for the next decision."""

from math import ceil
from typing import NamedTuple

from sattui.explain.markup import Line, faint, mark, right
from sattui.explain.notation import Notation
from sattui.solver.heuristics.vsids import Vsids
from sattui.solver.trail import Trail
from sattui.timeline.moment import Moment

MEASURES = {
    "order": "The lowest variable first",
    "most-constrained": "Most neighbours first",
    "least-constrained": "Fewest neighbours first",
    "random": "All are equally likely",
    "moms": "Shortest unsatisfied clauses that hold it",
    "dlis": "Unsatisfied clauses that hold it",
    "jw": "Sum of 2^-length over its clauses",
    "vsids": "Activity; ▲ was just bumped",
}
BUMPED = mark("mode", "▲")


class Candidate(NamedTuple):
    lit: int
    score: float
    bumped: bool


def candidates(moment: Moment) -> list[Candidate]:
    """The unassigned ones, best first."""
    encoded, bumped = moment.event_log.encoded, set(bumped_variables(moment))
    trail = Trail(encoded.size)
    for entry in moment.trail:
        trail.assign(encoded.coded[entry.lit])
    ranking = ((encoded.in_file[lit], s) for lit, s in moment.heuristic.ranking(encoded, trail))
    return [Candidate(lit, score, abs(lit) in bumped) for lit, score in ranking]


def bumped_variables(moment: Moment) -> list[int]:
    bumped = moment.heuristic.bumped if isinstance(moment.heuristic, Vsids) else []
    return sorted(moment.formula.variables[variable] for variable in bumped)


def caption_lines(moment: Moment, notation: Notation) -> list[Line]:
    lines = [Line(faint(MEASURES[moment.options.heuristic]))]
    if waiting := [lit for lit in moment.options.decide if abs(lit) not in moment.assigned]:
        lines.append(Line(f"{faint('but --decide comes first:')} {notation.lit(waiting[0])}"))
    if assigned := [v for v in bumped_variables(moment) if v in moment.assigned]:
        more = f" and {len(assigned) - 5:,} more" * (len(assigned) > 5)
        lines.append(
            Line(f"{faint('assigned:')} {notation.lits(assigned[:5])}{more}", f"{BUMPED} ")
        )
    return lines


def score_line(
    notation: Notation, candidate: Candidate, top: float, name_cells: int, bar_cells: int
) -> Line:
    name = f"{right(notation.lit(candidate.lit), name_cells)} {BUMPED if candidate.bumped else ' '}"
    if not top:
        return Line("", name)
    bar = mark("bar", "■" * ceil(max(bar_cells, 1) * candidate.score / top))
    return Line(bar, f"{name}{candidate.score:>8.{3 if candidate.score % 1 else 8}g} ")
