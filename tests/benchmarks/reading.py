"""This benchmark measures how reading scales, and compares it with a bare loop over integers.

Run it as `python -m tests.benchmarks.reading [CLAUSES]`; it takes minutes. Every figure is a ratio
within one run. A time is the best processor time of a few rounds. The small file is read ten times
in each round, so that the machine's noise affects both sizes equally.
"""

import gc
import gzip
import sys
import time
import tracemalloc
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from sattui import InputError, read_formula
from sattui.formula.read import MAX_SIZE
from tests.formula.notation_printers import CNF_PRINTERS

MAX_GROWTH = 12  # A file ten times as large may cost at most this many times as much.
MAX_OVER_BARE = 3  # Reading DIMACS may take at most this many times as long as the bare loop.
SHEETS_SHARE = 50  # The notations of exercise sheets are measured on files this many times smaller.


def triples(count):
    random = Random(0)
    variables = range(1, count // 4 + 1)
    for _ in range(count):
        yield [v * random.choice((1, -1)) for v in random.sample(variables, 3)]


def named(lits):
    return [f"-x{-lit}" if lit < 0 else f"x{lit}" for lit in lits]


def dimacs(count):
    lines = (f"{a} {b} {c} 0\n" for a, b, c in triples(count))
    return f"p cnf {count // 4} {count}\n" + "".join(lines)


def clauses(count):
    return "".join(" ".join(named(lits)) + "\n" for lits in triples(count))


def formula(count):
    """Return a logic formula that becomes about `count` clauses. Each line makes eight."""
    return "".join("{} <-> {} & {}\n".format(*named(lits)) for lits in triples(count // 8))


def bare_loop(path):
    with path.open() as lines:
        return [list(map(int, line.split())) for line in lines if line[0] not in "cp"]


def bare_loop_without_collector(path):
    gc.disable()
    try:
        return bare_loop(path)
    finally:
        gc.enable()


def best_times(*jobs, rounds=2):
    """Return the best time of each job. A job is a reader, a path, and perhaps a repeat count."""

    def seconds(read, path, repeats=1):
        total = 0
        for _ in range(repeats):
            gc.collect()
            start = time.process_time()
            kept = read(path)
            total += time.process_time() - start
            del kept  # The result is freed only now, so that freeing it is not timed.
        return total / repeats

    table = [[seconds(*job) for job in jobs] for _ in range(rounds)]
    return [min(column) for column in zip(*table, strict=True)]


def peak_memory(read, path):
    tracemalloc.start()
    try:
        read(path)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def refuse(path):
    try:
        read_formula(path)
    except InputError:
        return
    raise AssertionError("the limit let it through")


def show(what, ratio, most):
    """Print a ratio beside its target, and return whether it meets the target."""
    verdict = "" if ratio <= most else "  MISSED"
    print(f"{what:<58}{ratio:6.2f}  (at most {most}){verdict}")
    return ratio <= most


def main(count=1_000_000):
    met = []
    with TemporaryDirectory() as folder:
        small = Path(folder, "small")
        large = Path(folder, "large")
        for write in (dimacs, clauses, formula):
            small.write_text(write(count // 10))
            large.write_text(write(count))
            what = f"{write.__name__}, {count // 10:,} to {count:,} clauses"
            short, long = best_times((read_formula, small, 10), (read_formula, large))
            met.append(show(f"{what}: time", long / short, MAX_GROWTH))
            growth = peak_memory(read_formula, large) / peak_memory(read_formula, small)
            met.append(show(f"{what}: memory", growth, MAX_GROWTH))
            if write is dimacs:
                readers = (read_formula, bare_loop, bare_loop_without_collector)
                ours, bare, paused = best_times(*((read, large) for read in readers))
                met.append(show("dimacs over a bare loop", ours / bare, MAX_OVER_BARE))
                met.append(show("the same, its collector paused", ours / paused, MAX_OVER_BARE))
        for notation, write in CNF_PRINTERS.items():
            most = count // SHEETS_SHARE
            small.write_text(write(triples(most // 10)), encoding="utf-8")
            large.write_text(write(triples(most)), encoding="utf-8")
            short, long = best_times((read_formula, small, 10), (read_formula, large))
            what = f"{notation}, {most // 10:,} to {most:,} clauses: time"
            met.append(show(what, long / short, MAX_GROWTH))
        large.write_bytes(gzip.compress(b"1 0\n" * 250_000) * 1000)
        share_of_limit = peak_memory(refuse, large) / MAX_SIZE
        met.append(show("refusing 1 GB in gzip: memory over the limit", share_of_limit, 0.2))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
