"""How the solver writes literals inside. The encoding is MiniSat's.

Variables are numbered 0, 1, 2 and so on. Variable v has the literal 2v, which says that it is true,
and the literal 2v + 1, which says that it is false. So a literal can be the index of a list.
"""


def make_literal(variable: int, negative: bool = False) -> int:
    return 2 * variable + 1 if negative else 2 * variable


def negate(lit: int) -> int:
    """Return the opposite literal. The two differ only in their lowest bit."""
    return lit ^ 1


def variable_of(lit: int) -> int:
    return lit // 2
