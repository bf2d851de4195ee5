"""How reading scales, and what it costs beside a bare loop that only makes lists of integers.

Run as `python -m tests.benchmarks.reading [CLAUSES]`. Every figure is a ratio within this run.
Times are processor time, the best of a few rounds taken in turn. The small file is read ten
times a round, so that both sizes meet as much of the machine's noise. The whole takes minutes.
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

MOST_GROWTH, MOST_OVER_BARE = 12, 3


def triples(count):
    random, variables = Random(0), range(1, count // 4 + 1)
    for _ in range(count):
        yield [v * random.choice((1, -1)) for v in random.sample(variables, 3)]


def named(lits):
    return ["-" * (lit < 0) + f"x{abs(lit)}" for lit in lits]


def dimacs(count):
    lines = (f"{a} {b} {c} 0\n" for a, b, c in triples(count))
    return f"p cnf {count // 4} {count}\n" + "".join(lines)


def clauses(count):
    return "".join(" ".join(named(lits)) + "\n" for lits in triples(count))


def formula(count):
    """Each line makes eight clauses."""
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
    def seconds(read, path, repeats=1):
        total = 0
        for _ in range(repeats):
            gc.collect()
            start = time.process_time()
            kept = read(path)
            total += time.process_time() - start
            del kept  # freeing it is no part of reading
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
    print(f"{what:<58}{ratio:6.2f}  (at most {most}){'' if ratio <= most else '  MISSED'}")
    return ratio <= most


def main(count=1_000_000):
    met = []
    with TemporaryDirectory() as folder:
        small, large = Path(folder, "small"), Path(folder, "large")
        for write in (dimacs, clauses, formula):
            small.write_text(write(count // 10))
            large.write_text(write(count))
            what = f"{write.__name__}, {count // 10:,} to {count:,} clauses"
            short, long = best_times((read_formula, small, 10), (read_formula, large))
            met.append(show(f"{what}: time", long / short, MOST_GROWTH))
            growth = peak_memory(read_formula, large) / peak_memory(read_formula, small)
            met.append(show(f"{what}: memory", growth, MOST_GROWTH))
            if write is dimacs:
                readers = (read_formula, bare_loop, bare_loop_without_collector)
                ours, bare, paused = best_times(*((read, large) for read in readers))
                met.append(show("dimacs over a bare loop", ours / bare, MOST_OVER_BARE))
                met.append(show("the same, its collector paused", ours / paused, MOST_OVER_BARE))
        large.write_bytes(gzip.compress(b"1 0\n" * 250_000) * 1000)
        met.append(
            show(
                "refusing 1 GB in gzip: memory over the limit",
                peak_memory(refuse, large) / 1e8,
                0.2,
            )
        )
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
