"""This benchmark measures the CPU time and the memory of moving through a long run.

    python -m tests.benchmarks.history [seeking] [bounded] [run_until] [large]

SATTUI_CORPUS names the folder that holds satlib/. A move is timed until its Moment is ready.
"""

import gc
import os
import sys
from pathlib import Path
from random import Random
from statistics import fmean, median
from time import process_time
from types import FunctionType, ModuleType

from sattui import Options, read_formula, solve
from sattui.support.garbage_collection import collect_seldom
from sattui.timeline.chunk_store import Budget
from sattui.timeline.run_until import RunUntil
from sattui.timeline.timeline import Timeline

SETTINGS = {
    "dpll": Options(algorithm="dpll"),
    "cdcl": Options(),
    "minisat": Options(preset="minisat"),
}


def satlib(name):
    return read_formula(Path(os.environ["SATTUI_CORPUS"]) / "satlib" / name)


def megabytes(root):
    """Return the size of all that `root` refers to, including the formula and the search."""
    seen = set()
    waiting = [root]
    total = 0
    while waiting:
        thing = waiting.pop()
        if id(thing) not in seen and not isinstance(thing, type | ModuleType | FunctionType):
            seen.add(id(thing))
            total += sys.getsizeof(thing)
            waiting += gc.get_referents(thing)
    return total / 1e6


def milliseconds(action, *arguments):
    began = process_time()
    action(*arguments)
    return 1000 * (process_time() - began)


def move(timeline, position):
    timeline.seek(position)
    assert timeline.moment.position == position


def assignment_count(stats):
    return stats.decisions + stats.propagations + stats.backtracks


def run_to(timeline, assignments):
    """Record until the solver has made so many assignments, or the run ends."""
    event_log = timeline.event_log
    while assignment_count(event_log.stats) < assignments:
        if not event_log.record_up_to(event_log.length + 1000):
            break


def moves(timeline, random):
    """Time a seek to a random position, and the slowest of the steps back after it."""
    position = random.randrange(1, timeline.event_log.length)
    seek = milliseconds(move, timeline, position)
    return seek, max(milliseconds(move, timeline, max(0, position - n)) for n in range(1, 60))


def seeking():
    """Show that a seek takes no longer in a run that is ten times as long."""
    print("uuf200-01 after 100,000 and 1,000,000 assignments (limits: 100 ms, ratio 2, 100 MB)")
    for name, options in SETTINGS.items():
        timelines = [Timeline(satlib("uuf200-01.cnf"), options) for _ in range(2)]
        random = Random(0)
        for timeline, assignments in zip(timelines, (100_000, 1_000_000), strict=True):
            run_to(timeline, assignments)
        # The two runs take turns, so that a busy machine slows both equally.
        rounds = [[moves(timeline, random) for timeline in timelines] for _ in range(80)]
        print(f"  {name}: {timeline.event_log.length} events, {megabytes(timeline):.0f} MB")
        for number, kind in enumerate(("seek", "worst of 59 steps back")):
            short = [short_times[number] for short_times, _ in rounds]
            long = [long_times[number] for _, long_times in rounds]
            print(
                f"    {kind:<23} mean {fmean(short):.1f} and {fmean(long):.1f} ms,"
                f" ratio {fmean(long) / fmean(short):.2f};"
                f" most {max(short):.0f} and {max(long):.0f}"
            )
        print_long_ways_back(timelines, random)


def print_long_ways_back(timelines, random):
    """Time a held left arrow. It soon uses up the steps that can be undone without a replay."""

    def mean_step(timeline):
        position = random.randrange(1000, timeline.event_log.length)
        move(timeline, position)
        return fmean(milliseconds(move, timeline, position - n) for n in range(1, 1000))

    rounds = [[mean_step(timeline) for timeline in timelines] for _ in range(10)]
    short, long = map(fmean, zip(*rounds, strict=True))
    means = f"mean {short:.2f} and {long:.2f} ms"
    print(f"    one of 999 steps back   {means}, ratio {long / short:.2f}")


def bounded():
    """Show that the memory stops growing when the budget is used up."""
    print("DPLL on uuf200-01 with a fiftieth of the usual budget, so that it is soon reached")
    usual = Budget()
    budget = Budget(
        checkpoint_bytes=usual.checkpoint_bytes // 50,
        chunk_bytes=usual.chunk_bytes // 50,
        equal_chunks=usual.equal_chunks // 50,
    )
    timeline = Timeline(satlib("uuf200-01.cnf"), SETTINGS["dpll"], budget=budget)
    for assignments in (1_000_000, 2_000_000, 4_000_000, 8_000_000):
        run_to(timeline, assignments)
        chunk_store = timeline.event_log.chunk_store
        print(
            f"  {timeline.event_log.length:>8} events: {len(chunk_store.entries)} chunks in"
            f" {megabytes(chunk_store):.1f} MB, {megabytes(timeline):.1f} MB in all"
        )


def run_until():
    """Compare a recorded run to the end with the search alone."""
    formula = satlib("uuf150-01.cnf")
    options = SETTINGS["minisat"]
    runs = []
    solves = []
    for _ in range(5):
        solves.append(milliseconds(solve, formula, options))
        timeline = Timeline(formula, options)
        slices = []
        move_to_end = RunUntil(timeline)
        while not timeline.at_end:
            slices.append(milliseconds(move_to_end.proceed, 0.01))
        runs.append(slices)
    best = min(runs, key=sum)
    print(
        f"uuf150-01 to the end in 10 ms slices: {sum(best) / min(solves):.2f} times the search"
        f" alone; the longest slice {median(map(max, runs)):.0f} ms"
    )


def large():
    """Time single steps, forward and back, on a large formula."""
    timeline = Timeline(satlib("bw_large.d.cnf"), Options())
    move(timeline, 0)
    forward = [milliseconds(move, timeline, position) for position in range(1, 3000)]
    move(timeline, 30_000)
    back = [milliseconds(move, timeline, 30_000 - n) for n in range(1, 3000)]
    print(f"bw_large.d, one event at a time: {megabytes(timeline):.0f} MB")
    for name, times in (("forward", forward), ("back after a seek", back)):
        print(
            f"  {name:<18} median {median(times):.2f} ms, mean {fmean(times):.2f},"
            f" most {max(times):.0f}"
        )


if __name__ == "__main__":
    collect_seldom()  # The sattui command makes the same setting.
    parts = {part.__name__: part for part in (seeking, bounded, run_until, large)}
    for wanted in sys.argv[1:] or parts:
        parts[wanted]()
