"""Press keys in the stepper, with no terminal, and write what it shows as an asciicast.

The same command gives the same bytes every time. FILE is a formula or a saved run.

--keys is a list of words, such as 'd u right*3 wait:2 y type:x9 enter'. A word is one character,
the name of a key, KEY*TIMES, type:TEXT or wait:SECONDS.
"""

from argparse import ArgumentParser, Namespace
from pathlib import PurePath

from sattui.cli.common.headless_flags import add_headless_flags, display_for, timeline_for
from sattui.cli.common.inputs import add_input, input_paths
from sattui.cli.common.parser import seconds
from sattui.cli.common.solver_flags import add_solver_flags
from sattui.support.atomic_write import whole_file
from sattui.support.errors import UsageError
from sattui.support.strings import printable
from sattui.tui.headless.key_script import parse_keys

EXAMPLE = "sattui record cnf/exercise.cnf --keys 'd u c a' --output demo.cast"
# These are the limits of --pace, in seconds.
QUICKEST = 0.01
SLOWEST = 60


def configure(parser: ArgumentParser) -> None:
    add_input(parser)
    add_headless_flags(parser, keys_help="the keys to press")
    add = parser.add_argument
    add("--pace", type=seconds, default=1.5, metavar="SECONDS", help="between keys (default 1.5)")
    add("--output", metavar="FILE", help="write here, not to standard output")
    add_solver_flags(parser)


def run(args: Namespace) -> int:
    keys = parse_keys(args.keys or "")
    if not keys:
        raise UsageError("say which keys to press, as in --keys 'd u c a'")
    if not QUICKEST <= args.pace <= SLOWEST:
        raise UsageError(f"--pace is from {QUICKEST} to {SLOWEST} seconds")
    timeline = timeline_for(args)
    with whole_file(args.output, input_paths(args)) as out:
        # Textual is slow to import. These imports are late so that errors in the input come first.
        from sattui.tui.headless.asciicast import asciicast
        from sattui.tui.headless.driver import play

        frames = play(timeline, display_for(args), keys, args.size, args.pace)
        name = printable(PurePath(timeline.formula.source).name)
        if args.ascii:
            name = name.encode("ascii", "backslashreplace").decode()
        out.write("".join(asciicast(frames, f"sattui {name}", args.pace)))
    return 0
