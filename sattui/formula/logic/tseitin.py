"""Tseitin's transformation: from any formula to clauses, in linear size.

What is a clause already stays one. Every other subformula gets a helper variable, with clauses
that make the two equivalent, so each model of the formula extends to exactly one model of the
clauses. Nothing is simplified away, so each of the user's variables occurs in some clause.
"""

import re
from collections.abc import Iterable, Iterator, Sequence

from sattui.formula.cnf import LARGEST_VARIABLE, Formula, Helper
from sattui.formula.logic.circuit import TRUE, Circuit
from sattui.formula.normalize_clauses import tidy
from sattui.formula.text.diagnostics import Diagnostics


def tseitin(circuit: Circuit, roots: Sequence[tuple[int, int]], report: Diagnostics) -> Formula:
    """The clauses that make every root true. A root is a node and the line that it is on."""
    stated = [
        (line, [node for node in _flatten(circuit, part, "or") if node != -TRUE])
        for root, line in roots
        for part in _flatten(circuit, root, "and")
        if part != TRUE
    ]
    gates = _gates_under(circuit, (node for _, clause in stated for node in clause))
    variables = _number(circuit, gates, report)

    def literals(nodes: Iterable[int]) -> tuple[int, ...]:
        return tuple(variables[node] if node > 0 else -variables[-node] for node in nodes)

    clauses = tidy((literals(c) for _, c in stated), [line for line, _ in stated], report)
    helpers = {}
    for node in gates:
        operator, operands = circuit.gates[node].operator, literals(circuit.gates[node].operands)
        start = len(clauses)
        for clause in definition(variables[node], operator, operands):
            clauses.append(tuple(dict.fromkeys(clause)))
        helpers[variables[node]] = Helper(operator, operands, range(start, len(clauses)))
    names = {variables[node]: word for node, word in circuit.atoms.items() if not _is_number(word)}
    prefix = _free_prefix(names.values())
    names |= {helper: f"{prefix}{count}" for count, helper in enumerate(helpers, 1)}
    equalities = {variables[node]: terms for node, terms in circuit.equalities.items()}
    return Formula(clauses, names=names, helpers=helpers, equalities=equalities)


def definition(t: int, operator: str, operands: Sequence[int]) -> list[tuple[int, ...]]:
    """The clauses of `t ↔ operator(operands)`."""
    match operator, operands:
        case "and", _:
            return [*((-t, a) for a in operands), (t, *(-a for a in operands))]
        case "or", _:
            return [(-t, *operands), *((t, -a) for a in operands)]
        case "implies", (a, b):
            return [(-t, -a, b), (t, a), (t, -b)]
        case "iff", (a, b):
            return [(-t, -a, b), (-t, a, -b), (t, a, b), (t, -a, -b)]
        case "xor", (a, b):
            return [(-t, a, b), (-t, -a, -b), (t, -a, b), (t, a, -b)]
        case _:  # the constant true
            return [(t,)]


def _flatten(circuit: Circuit, root: int, operator: str) -> Iterator[int]:
    """The parts that `operator` joins in `root`, however bracketed. a → b is ¬a ∨ b."""
    waiting = [root]
    while waiting:
        node = waiting.pop()
        gate = circuit.gates.get(node)  # None for an atom, and for anything negated
        if gate and gate.operator == operator:
            waiting.extend(reversed(gate.operands))
        elif gate and (gate.operator, operator) == ("implies", "or"):
            waiting += [gate.operands[1], -gate.operands[0]]
        else:
            yield node


def _gates_under(circuit: Circuit, nodes: Iterable[int]) -> list[int]:
    """The gates that need a helper, innermost first."""
    needed = set(map(abs, nodes))
    for node in reversed(circuit.gates):
        if node in needed:
            needed.update(map(abs, circuit.gates[node].operands))
    return [node for node in circuit.gates if node in needed]


def _number(circuit: Circuit, gates: list[int], report: Diagnostics) -> dict[int, int]:
    """Each node's variable. Numbered variables keep their numbers, and helpers come last."""
    variables = {node: int(word) for node, word in circuit.atoms.items() if _is_number(word)}
    others = [node for node in circuit.atoms if node not in variables] + gates
    largest = max(variables.values(), default=0)
    if largest + len(others) > LARGEST_VARIABLE:
        raise report.error(None, f"variable {largest} leaves no numbers for the helper variables")
    return variables | {node: variable for variable, node in enumerate(others, largest + 1)}


def _is_number(word: str) -> bool:
    return word.isascii() and word.isdigit()


def _free_prefix(names: Iterable[str]) -> str:
    """Helpers are t1, t2 and so on, unless the user has names like that."""
    taken = {found[1] for name in names if (found := re.fullmatch(r"(_*t)\d+", name))}
    prefix = "t"
    while prefix in taken:
        prefix = "_" + prefix
    return prefix
