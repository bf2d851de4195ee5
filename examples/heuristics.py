"""A decision heuristic of your own. docs/lab.md explains it.

sattui cnf/random.cnf --heuristic examples/heuristics.py:shortest_clause
"""


def shortest_clause(view):
    """Satisfy a shortest clause, because it is the closest to becoming false."""
    if not view.clauses:
        return view.unassigned[0]
    shortest = min(view.clauses, key=len)
    return shortest[0]
