"""sattui accepts the flags of the program SAT-IT, for courses that were built on it."""

from argparse import SUPPRESS, Action, ArgumentError, ArgumentParser, Namespace
from collections.abc import Sequence
from typing import Any

from sattui.cli.common.console import warn
from sattui.support.lazy_pattern import lazy_pattern

ALGORITHM_FLAGS = {"-bt": "backtracking", "-dpll": "dpll", "-cdcl": "cdcl"}
VSIDS_FLAG = "-cdcl_VSIDS"
USUAL_VSIDS_NUMBERS = "0 2 1,05"  # They are the initial score, the bonus and the factor.
LARGEST_FACTOR = 1000  # Its inverse is the least value of --var-decay.
_NUMBER = lazy_pattern(r"-?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)")


def add_sat_it_flags(parser: ArgumentParser) -> None:
    for flag, algorithm in ALGORITHM_FLAGS.items():
        parser.add_argument(
            flag, dest="algorithm", action="store_const", const=algorithm, help=SUPPRESS
        )
    parser.add_argument(VSIDS_FLAG, dest="algorithm", action=_SatItVsids, help=SUPPRESS)


def with_vsids_numbers_joined(words: Sequence[str]) -> list[str]:
    """Make one word of -cdcl_VSIDS and its numbers, so that a file may follow them."""
    joined = []
    rest = list(words)
    while rest:
        word = rest.pop(0)
        if word == VSIDS_FLAG:
            numbers = []
            while rest and _NUMBER.fullmatch(rest[0]):
                numbers.append(rest.pop(0))
            word += "=" + (" ".join(numbers) or USUAL_VSIDS_NUMBERS)
        joined.append(word)
    return joined


class _SatItVsids(Action):
    """SAT-IT multiplies its bonus by a factor. Our VSIDS divides it by the decay."""

    def __call__(
        self, parser: ArgumentParser, args: Namespace, text: Any, flag: Any = None
    ) -> None:
        numbers = text.split()
        if len(numbers) != 3 or not all(map(_NUMBER.fullmatch, numbers)):
            wanted = f"the initial score, the bonus and the factor, as in {USUAL_VSIDS_NUMBERS}"
            raise ArgumentError(self, f"give no numbers, or three: {wanted}")
        factor = float(numbers[2].replace(",", "."))
        if not 1 <= factor <= LARGEST_FACTOR:
            raise ArgumentError(self, f"the factor must be from 1 to {LARGEST_FACTOR}")
        args.algorithm = "cdcl"
        args.heuristic = "vsids"
        args.var_decay = 1 / factor
        warn(
            f"{VSIDS_FLAG} runs sattui's own VSIDS, with a decay of 1/{factor:g}. It does not use"
            " the initial score and the bonus, and the steps may differ from SAT-IT's."
        )
