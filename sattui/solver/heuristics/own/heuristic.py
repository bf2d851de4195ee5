"""The heuristic that asks the user's own function for each decision."""

from hashlib import blake2b
from itertools import takewhile
from typing import Any

from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.heuristics.base import Heuristic, HeuristicOptions, Scored, Search
from sattui.solver.heuristics.own.calling import ask
from sattui.solver.heuristics.own.function import HeuristicError, OwnFunction
from sattui.solver.literals import make_literal
from sattui.solver.trail import Trail

# The function gives no scores. So the score of a decision only says where the decision came from.
FROM_THE_FUNCTION = 1
PAST_THE_RECORD = 0


class OwnHeuristic(Heuristic):
    """Decide the literal that the user's function returns."""

    name = "own"
    caption = "Your function chooses; it gives no scores"
    on_paper = "the literal that the given function returns"
    chooses_sign = True
    can_tie = False

    def __init__(self, encoded: EncodedFormula, options: HeuristicOptions) -> None:
        assert isinstance(options.heuristic, OwnFunction)
        # Checkpoints pickle a heuristic, so this one keeps neither the function nor its record.
        self._name = options.heuristic.name
        self.is_stepped = options.heuristic.record is not None
        self._formula = _fingerprint(list(encoded.formula.clauses)) if self.is_stepped else ""

    def ranking(self, encoded: EncodedFormula, trail: Trail) -> list[Scored]:
        return [(make_literal(variable), 0) for variable in trail.free_variables()]

    def reason(self, score: float, literal_text: str) -> str:
        if score == PAST_THE_RECORD:
            return f"it is the lowest unassigned variable ({self._name} is not saved with a run)"
        return f"your function {self._name} chose it"

    def choose(self, search: Search) -> Scored:
        own = search.options.heuristic
        assert isinstance(own, OwnFunction)
        if own.record is None:
            return ask(own, search), FROM_THE_FUNCTION
        question = self._question(search)
        if question not in own.record:
            if own.function is None:
                return make_literal(search.trail.free_variables()[0]), PAST_THE_RECORD
            try:
                own.record[question] = search.encoded.in_file[ask(own, search)]
            except HeuristicError as error:
                own.record[question] = error
        answer = own.record[question]
        if isinstance(answer, HeuristicError):
            raise answer
        lit = search.encoded.coded.get(answer)
        if lit is None or not search.trail.is_free(lit):
            raise HeuristicError(own.label, f"its saved decision {answer} is no legal step")
        return lit, FROM_THE_FUNCTION

    def _question(self, search: Search) -> str:
        """Return a fingerprint of all that the function could see now."""
        originals = len(search.encoded.clauses)
        newest_first = reversed(search.clauses.values())
        learned = takewhile(lambda clause: clause.number >= originals, newest_first)
        return _fingerprint([self._formula, search.trail.lits, [clause.lits for clause in learned]])


def _fingerprint(numbers: list[Any]) -> str:
    return blake2b(repr(numbers).encode(), digest_size=8).hexdigest()
