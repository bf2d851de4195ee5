"""Clause minimisation: removing the literals that a learned clause does not need.

A literal is redundant if it must be false whenever the other literals of the clause are false.
"""

from sattui.solver.trail import Trail


def minimize(trail: Trail, lits: list[int], kind: str) -> list[int]:
    """Return `lits` without the redundant ones. The first is the asserting literal, and stays."""
    if kind == "none":
        return lits
    # A literal that is false at level 0 stays false for ever, so it is always redundant.
    level_of, variable_table = trail.level_of, trail.variable_table
    others = [lit for lit in lits[1:] if level_of[variable_table[lit]] > 0]
    if kind != "level0":
        others = _without_implied(trail, others, recursive=kind == "recursive")
    return [lits[0], *others]


def _without_implied(trail: Trail, lits: list[int], recursive: bool) -> list[int]:
    """Remove each literal whose causes are all among `lits` or at level 0.

    With `recursive`, a cause may also lie outside `lits`, if its own causes pass the same test.
    """
    # The inner function is a hot loop, and local names are quicker than attributes.
    level_of, reason_of, variable_table = trail.level_of, trail.reason_of, trail.variable_table
    # The values of these variables follow from the clause being false.
    implied = {variable_table[lit] for lit in lits}
    # A chain of causes that enters any other level ends at that level's decision, and so fails.
    levels_to_search = {level_of[variable] for variable in implied} if recursive else set()

    def is_redundant(variable: int) -> bool:
        # The list grows during the loop, so the loop reaches the causes of causes too.
        to_explain = [variable]
        for effect in to_explain:
            reason = reason_of[effect]
            if reason is None:
                return False
            for lit in reason.lits:
                cause = variable_table[lit]
                if cause in implied or level_of[cause] == 0:
                    continue
                if level_of[cause] not in levels_to_search or reason_of[cause] is None:
                    if len(to_explain) > 1:
                        implied.difference_update(to_explain[1:])
                    return False
                # Assuming that the cause is implied saves visiting it twice. A failure undoes this.
                implied.add(cause)
                to_explain.append(cause)
        return True

    return [lit for lit in lits if not is_redundant(variable_table[lit])]
