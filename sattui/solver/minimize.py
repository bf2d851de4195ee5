"""Clause minimisation: drop the literals that the rest of a learned clause makes false anyway."""

from sattui.solver.trail import Trail


def minimize(trail: Trail, lits: list[int], kind: str) -> list[int]:
    """`lits` without the redundant ones. The first is the asserting literal, and stays."""
    if kind == "none":
        return lits
    level_of = trail.level_of
    others = [lit for lit in lits[1:] if level_of[lit >> 1] > 0]
    if kind != "level0":
        implied = {lit >> 1 for lit in others}
        # A chain of reasons that enters any other level ends at that level's decision.
        passable = {level_of[variable] for variable in implied} if kind == "recursive" else set()
        others = [lit for lit in others if not _is_implied(trail, lit >> 1, implied, passable)]
    return [lits[0], *others]


def _is_implied(trail: Trail, variable: int, implied: set[int], passable: set[int]) -> bool:
    """Whether the reasons behind `variable` all lead to `implied`, which grows if they do."""
    level_of, reason_of = trail.level_of, trail.reason_of
    if (own_reason := reason_of[variable]) is None:
        return False
    reasons = [own_reason]
    passed: list[int] = []
    for reason in reasons:
        for lit in reason.lits:
            cause = lit >> 1
            if cause in implied or level_of[cause] == 0:
                continue
            behind = reason_of[cause]
            if behind is None or level_of[cause] not in passable:
                implied.difference_update(passed)
                return False
            implied.add(cause)
            passed.append(cause)
            reasons.append(behind)
    return True
