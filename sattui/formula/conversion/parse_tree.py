"""The parse tree of a formula, with the helper variable at each node that has one."""

from collections.abc import Sequence

from sattui.formula.cnf import Formula, Parsed


class Term:
    """A node with all that is below it. Terms never change, so a tree may use one twice."""

    __slots__ = ("depth", "operands", "operator", "size", "variable")

    def __init__(self, operator: str, operands: Sequence["Term"] = (), variable: int = 0) -> None:
        self.operator = operator  # This is "atom", "not", or the operator of a Gate.
        self.operands = operands
        self.variable = variable  # This is the atom's variable, or the node's helper, or 0.
        self.size: int = 1 + sum(operand.size for operand in operands)
        self.depth: int = 1 + max((operand.depth for operand in operands), default=0)

    @property
    def helper(self) -> int:
        return 0 if self.operator == "atom" else self.variable

    @property
    def is_literal(self) -> bool:
        inner = self.operands[0] if self.operator == "not" else self
        return inner.operator == "atom"

    @property
    def is_clause(self) -> bool:
        is_or = self.operator == "or"
        return all(term.is_literal for term in (self.operands if is_or else [self]))


def negation(term: Term) -> Term:
    return Term("not", [term])


def parts_of(formula: Formula) -> list[Term]:
    """Return the parts that the outermost 'and' joins. Part i became the formula's clause i."""
    if formula.parsed:
        return _as_written(formula.parsed)
    return _from_clauses(formula)


def _as_written(parsed: Parsed) -> list[Term]:
    atoms = parsed.variables.keys() - parsed.gates.keys()
    terms = {node: Term("atom", variable=parsed.variables[node]) for node in atoms}
    # A gate's number is larger than those of its operands, so they are built before it.
    for node, (operator, operands) in parsed.gates.items():
        below = [_signed(terms, operand) for operand in operands]
        terms[node] = Term(operator, below, parsed.variables.get(node, 0))
    return [_signed(terms, node) for node in parsed.parts]


def _from_clauses(formula: Formula) -> list[Term]:
    """Rebuild the tree of a saved run. An outermost implication is an 'or' by then."""
    terms = {variable: Term("atom", variable=variable) for variable in formula.variables}
    for variable, helper in formula.helpers.items():
        below = [_signed(terms, operand) for operand in helper.operands]
        terms[variable] = Term(helper.operator, below, variable)
    parts = []
    for clause in formula.clauses[: top_clause_count(formula)]:
        operands = [_signed(terms, lit) for lit in clause] or [negation(Term("true"))]
        parts.append(operands[0] if len(operands) == 1 else Term("or", operands))
    return parts


def top_clause_count(formula: Formula) -> int:
    """Count the clauses that come before the definitions of the helpers."""
    starts = (helper.clauses.start for helper in formula.helpers.values())
    return min(starts, default=formula.own_clause_count)


def _signed(terms: dict[int, Term], number: int) -> Term:
    return terms[number] if number > 0 else negation(terms[-number])
