"""This module makes the formulas of `compare --family`: one generator at a range of sizes."""

import re
from argparse import Namespace
from functools import partial
from inspect import signature
from typing import NamedTuple

from sattui.classroom.experiments.run import Instance
from sattui.cli.common.compare_flags import seed
from sattui.cli.common.parser import parser_for
from sattui.support.errors import UsageError

# The name of a family alone stands for these arguments, and these sizes unless others are given.
USUAL = {
    "pigeonhole": ("N+1 N", range(2, 8)),
    "queens": ("N", range(4, 13)),
    "random": ("N 4.26*N", range(20, 61, 10)),
    "colouring": ("N 2.3*N", range(10, 51, 10)),
    "tseitin": ("N", range(4, 13)),
    "equivalence-chain": ("N", range(3, 13)),
}
USUAL_SAMPLES = 9
MOST_FORMULAS = 100_000
# This matches N, N+1, 2N and 4.26*N-1.
_SIZE = re.compile(r"(?:(?P<factor>[0-9]{1,6}(?:\.[0-9]+)?)\*?)?N(?P<offset>[-+][0-9]{1,6})?")


class Family(NamedTuple):
    text: str  # This is what follows `sattui generate`, with N for the size.
    instances: dict[Instance, int]  # Each formula maps to its N.


def family(args: Namespace) -> Family:
    """Return the formulas, each named by the `sattui generate` arguments that make it."""
    words = args.family.split()
    usual_arguments, usual_sizes = USUAL.get(words[0] if words else "", ("", ()))
    if len(words) == 1:
        words += usual_arguments.split()
    if not any(map(_SIZE.fullmatch, words)):
        raise UsageError(
            f"--family is one of {', '.join(USUAL)}, "
            "or has N for the size, as in 'random N 4*N' or 'pigeonhole N+1 N'"
        )
    sizes = args.sizes or usual_sizes
    if not sizes:
        raise UsageError("give the values of N, as in --sizes 4:9")
    parser = parser_for("generate")

    def instance(size: int, *more: str) -> Instance:
        arguments = [*(_filled_in(word, size) for word in words), *more]
        try:
            parsed = parser.parse(arguments)
        except UsageError as error:
            raise UsageError(f"--family: {error}") from error
        if "make" not in parsed:
            raise UsageError(f"--family cannot be {words[0]}")
        values = {name: getattr(parsed, name) for name in signature(parsed.make).parameters}
        return Instance(" ".join(arguments), partial(parsed.make, **values))

    load = instance(sizes[0]).load
    assert isinstance(load, partial)
    if "seed" not in load.keywords or any(word.startswith("--seed") for word in words):
        if args.samples:
            raise UsageError("--samples needs a random family, with no --seed inside --family")
        return Family(" ".join(words), {instance(size): size for size in sizes})
    samples = args.samples or USUAL_SAMPLES
    if samples * len(sizes) > MOST_FORMULAS:
        raise UsageError(f"a family has at most {MOST_FORMULAS:,} formulas")
    first_seed = seed(args)
    seeds = range(first_seed, first_seed + samples)
    made = {instance(size, "--seed", str(n)): size for size in sizes for n in seeds}
    return Family(" ".join(words), made)


def _filled_in(word: str, size: int) -> str:
    match = _SIZE.fullmatch(word)
    if not match:
        return word
    return str(round(float(match["factor"] or 1) * size) + int(match["offset"] or 0))
