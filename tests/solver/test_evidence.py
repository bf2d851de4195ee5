"""Proofs, cores, resolution chains and UIPs, each held against something that is not ours."""

import pytest

from sattui import Formula, Options, read_formula
from sattui.explain.conflicts.implication_graph import CONFLICT, conflict_graph
from sattui.solver.conflicts.resolution_steps import derive
from sattui.solver.events import Conflict
from sattui.solver.option_table import MINIMIZATIONS, SCHEMES
from sattui.timeline.timeline import Timeline
from tests.solver.support import (
    BUSY,
    dimacs,
    pigeonhole,
    pysat_verdict,
    random_equalities,
    random_formula,
)

UNSATISFIABLE = [
    pigeonhole(4),
    random_formula(1, 20, 6),
    Formula([[21], [-21, 22], [22, 1], [23, 2], *random_formula(2, 20, 6).clauses, [-22, 3, 4]]),
    Formula([[1, 2], [1], [-1]]),
    Formula([[1], []]),
]
FLAGS = [
    "",
    str(Options(**BUSY)),
    "--forget --forget-first 1 --pure --minimize local --learn 2uip",
    "--learn decision --propagation scan",
]


@pytest.fixture
def drup():
    return pytest.importorskip("drup", reason="the proofs extra is not installed")


def accepts(drup, formula, steps):
    """`drup` passes over deletions, so each step is checked against the clauses still live."""
    live = [sorted(clause) for clause in formula.clauses]
    for step in steps:
        lits = [int(word) for word in step.removeprefix("d ").split()[:-1]]
        if step.startswith("d "):
            live.remove(sorted(lits))
        elif [] in live or drup.check_derivation(live, [lits]).outcome == drup.Outcome.VALID:
            live.append(sorted(lits))
        else:
            return False
    return [] in live


@pytest.fixture
def evidence(sattui, tmp_path):
    def gather(formula, flags=""):
        source, proof, core = (tmp_path / name for name in ("in.cnf", "proof", "core.cnf"))
        source.write_text(dimacs(formula))
        outcome = sattui("solve", source, "--proof", proof, "--core", core, *flags.split())
        assert outcome.status == 20
        return proof.read_text().splitlines(), list(read_formula(core).clauses)

    return gather


@pytest.mark.parametrize("flags", FLAGS)
def test_proofs_are_accepted_and_cores_are_unsatisfiable(drup, evidence, flags):
    deletions = 0
    for formula in UNSATISFIABLE:
        steps, core = evidence(formula, flags)
        assert steps[-1] == "0" and accepts(drup, formula, steps)
        assert set(core) <= set(formula.clauses) and pysat_verdict(core) == "UNSAT"
        deletions += sum(step.startswith("d ") for step in steps)
    assert (deletions > 0) == ("forget" in flags)


def test_a_damaged_proof_is_rejected(drup, evidence):
    steps, _ = evidence(pigeonhole(4))
    clauses = list(map(list, pigeonhole(4).clauses))
    proof = [[int(word) for word in step.split()[:-1]] for step in steps]
    half = len(steps) // 2
    assert drup.check_proof(clauses, proof).outcome == drup.Outcome.VALID
    assert drup.check_proof(clauses, proof[half:]).outcome == drup.Outcome.INVALID
    assert not accepts(drup, pigeonhole(4), steps[half:])


def test_a_core_leaves_out_what_was_not_used(evidence):
    needed = [(3, 4), (3, -4), (-3, 4), (-3, -4)]
    assert evidence(Formula([[1, 2], [5], *needed, [-5, 6]]))[1] == needed


def conflicts(formula, options):
    timeline = Timeline(formula, options)
    while not timeline.at_end:
        timeline.seek(timeline.position + 1)
        if isinstance(timeline.moment.event, Conflict):
            timeline.event_log.record_up_to(timeline.position + 2)
            yield timeline.moment


@pytest.mark.parametrize("minimize", MINIMIZATIONS)
@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_derivation_is_a_chain_of_resolutions_to_the_learned_clause(scheme, minimize):
    for formula in (UNSATISFIABLE[2], random_equalities(3)):
        for moment in conflicts(formula, Options(learn=scheme, minimize=minimize)):
            false = moment.clause(moment.event.clause)
            derivation = derive(moment.trail, moment.clause, false, scheme, minimize)
            resolvent = set(false)
            assert set(derivation.start) == resolvent
            for pivot, reason, result in derivation.resolutions:
                assert -pivot in resolvent and pivot in moment.clause(reason)
                resolvent = resolvent.union(moment.clause(reason)) - {pivot, -pivot}
                assert set(result) == resolvent
            assert sorted(derivation.learned + derivation.removed) == sorted(resolvent)
            if moment.level == 0:
                assert not resolvent
                continue
            learn, backjump = moment.event_log.between(moment.position, moment.position + 2)
            assert (derivation.learned, derivation.backjump) == (learn.lits, backjump.level)
            assert derivation.lbd == len({moment.assigned[abs(lit)].level for lit in learn.lits})


def reaches_the_conflict(moment, start, without):
    reached = {start} - {without}
    for entry in moment.trail:
        causes = () if entry.clause is None else moment.clause(entry.clause)
        if entry.lit != without and any(-lit in reached for lit in causes):
            reached.add(entry.lit)
    return any(-lit in reached for lit in moment.clause(moment.event.clause))


def test_uips_are_the_literals_without_which_no_path_is_left():
    counts = set()
    for seed in range(8):
        for moment in conflicts(random_formula(seed, 25), Options()):
            graph = conflict_graph(moment, moment.event.clause)
            level = [entry.lit for entry in moment.trail if entry.level == moment.level > 0]
            expected = [lit for lit in level if not reaches_the_conflict(moment, level[0], lit)]
            assert graph.uips() == expected[::-1] and CONFLICT in graph.causes
            counts.add(len(expected))
    assert counts >= {0, 1, 2, 3}
