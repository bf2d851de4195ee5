"""This module is Tseitin's transformation. It turns any formula into clauses of linear size.

A part that is already a clause stays a clause. Every other subformula gets a helper variable, with
clauses that make the two equivalent. So each model of the formula extends to exactly one model of
the clauses. Nothing is simplified, so each of the user's variables occurs in some clause.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from sattui.formula.cnf import Formula, Helper, Parsed
from sattui.formula.logic.circuit import TRUE, Circuit
from sattui.formula.normalize_clauses import normalize_clauses
from sattui.formula.text.diagnostics import Diagnostics
from sattui.formula.text.plain_text import PlainText
from sattui.formula.text.tokens import LARGEST_VARIABLE


def tseitin(
    circuit: Circuit, roots: Sequence[tuple[int, int]], plain: PlainText, diagnostics: Diagnostics
) -> tuple[Formula, list[int]]:
    """Return the clauses that make every root true. A root is a node and its position in `plain`.

    The list gives the position of each clause that does not define a helper.
    """
    parts, positions = _parts(circuit, roots)
    top_clauses = [
        [node for node in _flatten(circuit, part, "or") if node != -TRUE] for part in parts
    ]
    lines = [plain.line_at(position) for position in positions]
    gates = _gates_under(circuit, chain.from_iterable(top_clauses))
    variables = _number_variables(circuit, gates, diagnostics)

    def literals(nodes: Iterable[int]) -> tuple[int, ...]:
        return tuple(variables[node] if node > 0 else -variables[-node] for node in nodes)

    clauses = normalize_clauses((literals(nodes) for nodes in top_clauses), lines, diagnostics)
    helpers = {}
    for node in gates:
        operator = circuit.gates[node].operator
        operands = literals(circuit.gates[node].operands)
        start = len(clauses)
        for clause in definition(variables[node], operator, operands):
            clauses.append(tuple(dict.fromkeys(clause)))  # This drops repeated literals.
        helpers[variables[node]] = Helper(operator, operands, range(start, len(clauses)))

    names = {variables[node]: word for node, word in circuit.atoms.items() if not _is_number(word)}
    prefix = _free_prefix(names.values())
    for count, helper in enumerate(helpers, 1):
        names[helper] = f"{prefix}{count}"
    equalities = {variables[node]: terms for node, terms in circuit.equalities.items()}
    parsed = Parsed(circuit.gates, parts, variables)
    formula = Formula(clauses, names=names, helpers=helpers, equalities=equalities, parsed=parsed)
    return formula, positions


def definition(t: int, operator: str, operands: Sequence[int]) -> list[tuple[int, ...]]:
    """Return the clauses that say `t ↔ operator(operands)`."""
    match operator, operands:
        case "and", _:
            negated = [-a for a in operands]
            return [(-t, a) for a in operands] + [(t, *negated)]
        case "or", _:
            return [(-t, *operands)] + [(t, -a) for a in operands]
        case "implies", (a, b):
            return [(-t, -a, b), (t, a), (t, -b)]
        case "iff", (a, b):
            return [(-t, -a, b), (-t, a, -b), (t, a, b), (t, -a, -b)]
        case "xor", (a, b):
            return [(-t, a, b), (-t, -a, -b), (t, -a, b), (t, a, -b)]
        case _:  # The only other gate is the constant true.
            return [(t,)]


def _parts(circuit: Circuit, roots: Sequence[tuple[int, int]]) -> tuple[list[int], list[int]]:
    """Split the roots at 'and'. Return the parts and their positions."""
    parts = []
    positions = []
    for root, position in roots:
        for part in _flatten(circuit, root, "and"):
            if part != TRUE:
                parts.append(part)
                positions.append(position)
    return parts, positions


def _flatten(circuit: Circuit, root: int, operator: str) -> Iterator[int]:
    """Yield the parts that `operator` joins in `root`, from left to right, ignoring brackets."""
    stack = [root]
    while stack:
        node = stack.pop()
        gate = circuit.gates.get(node)  # This is None for an atom and for a negated node.
        if gate and gate.operator == operator:
            stack.extend(reversed(gate.operands))
        elif gate and gate.operator == "implies" and operator == "or":
            # The formula a → b is the same as ¬a ∨ b.
            premise, conclusion = gate.operands
            stack += [conclusion, -premise]
        else:
            yield node


def _gates_under(circuit: Circuit, nodes: Iterable[int]) -> list[int]:
    """Return the gates in and below `nodes`, innermost first. Each of them needs a helper."""
    needed = set(map(abs, nodes))
    for node in reversed(circuit.gates):
        if node in needed:
            needed.update(map(abs, circuit.gates[node].operands))
    return [node for node in circuit.gates if node in needed]


def _number_variables(
    circuit: Circuit, gates: list[int], diagnostics: Diagnostics
) -> dict[int, int]:
    """Give each node a variable. Numbered variables keep their numbers; helpers come last."""
    variables = {node: int(word) for node, word in circuit.atoms.items() if _is_number(word)}
    others = [node for node in circuit.atoms if node not in variables] + gates
    largest = max(variables.values(), default=0)
    if largest + len(others) > LARGEST_VARIABLE:
        raise diagnostics.error(
            None, f"variable {largest} leaves no numbers for the helper variables"
        )
    for variable, node in enumerate(others, largest + 1):
        variables[node] = variable
    return variables


def _is_number(word: str) -> bool:
    return word.isascii() and word.isdigit()


def _free_prefix(names: Iterable[str]) -> str:
    """Return the prefix for the names of helpers: t, or _t if the user has names like t1."""
    taken = set()
    for name in names:
        if found := re.fullmatch(r"(_*t)\d+", name):
            taken.add(found[1])
    prefix = "t"
    while prefix in taken:
        prefix = "_" + prefix
    return prefix
