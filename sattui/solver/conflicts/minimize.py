"""Clause minimisation: drop the literals that the rest of a learned clause makes false anyway."""

from sattui.solver.trail import Trail


def minimize(trail: Trail, lits: list[int], kind: str) -> list[int]:
    """`lits` without the redundant ones. The first is the asserting literal, and stays."""
    if kind == "none":
        return lits
    level_of, variable_of = trail.level_of, trail.variable_of
    others = [lit for lit in lits[1:] if level_of[variable_of[lit]]]
    if kind != "level0":
        others = _not_implied(trail, others, recursive=kind == "recursive")
    return [lits[0], *others]


def _not_implied(trail: Trail, lits: list[int], recursive: bool) -> list[int]:
    """Those of `lits` with a chain of reasons that does not end among `lits` or at level 0."""
    level_of, reason_of, variable_of = trail.level_of, trail.reason_of, trail.variable_of
    implied = {variable_of[lit] for lit in lits}
    # A chain of reasons that enters any other level ends at that level's decision.
    passable = {level_of[variable] for variable in implied} if recursive else set()

    def is_implied(variable: int) -> bool:
        passed = [variable]
        for effect in passed:
            reason = reason_of[effect]
            if reason is None:
                break
            for lit in reason.lits:
                cause = variable_of[lit]
                if cause not in implied and level_of[cause]:
                    if level_of[cause] not in passable or reason_of[cause] is None:
                        if len(passed) > 1:
                            implied.difference_update(passed[1:])
                        return False
                    implied.add(cause)  # on trust, so that no chain is followed twice
                    passed.append(cause)
        return reason is not None

    return [lit for lit in lits if not is_implied(variable_of[lit])]
