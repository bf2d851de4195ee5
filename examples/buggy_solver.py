"""A DPLL solver with one bug. docs/lab.md shows how `sattui test` finds it.

python3 examples/buggy_solver.py FILE.cnf
"""

import sys
from pathlib import Path


def read_clauses(path):
    lines = Path(path).read_text().splitlines()
    rows = [line.split() for line in lines if line and line[0] not in "cp"]
    return [[int(word) for word in row[:-1]] for row in rows]


def make_true(lit, clauses):
    """Return the clauses that are left to satisfy when `lit` is true."""
    return [[other for other in clause if other != -lit] for clause in clauses if lit not in clause]


def dpll(clauses, model):
    """Tell whether the clauses can be satisfied. `model` collects the literals that do it."""
    if not clauses:
        return True
    if [] in clauses:
        return False
    for clause in clauses:
        if len(clause) == 1:
            model.append(clause[0])
            return dpll(make_true(clause[0], clauses), model)
    decision = clauses[0][0]
    for lit in (decision, -decision):
        model.append(lit)
        if dpll(make_true(lit, clauses), model):
            return True
        model.pop()
    return False


model = []
if dpll(read_clauses(sys.argv[1]), model):
    print("s SATISFIABLE")
    print("v", *model, 0)
else:
    print("s UNSATISFIABLE")
