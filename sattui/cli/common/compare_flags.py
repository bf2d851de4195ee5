"""This module defines the flags of `compare`, and builds the solvers and sweep they ask for."""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from sattui.classroom.experiments.external_solver import ExternalSolver
from sattui.classroom.experiments.ratio_sweep import Sweep, usual_ratios
from sattui.classroom.experiments.run import MEASURES, ComparedSolver, Setting
from sattui.classroom.external.answer import Hints
from sattui.cli.common.inputs import add_reading_options
from sattui.cli.common.parser import count, seconds
from sattui.cli.common.solver_flags import (
    add_solver_flags,
    has_solver_flags,
    parse_solver_flags,
    solver_options,
    typed_literals,
)
from sattui.cli.common.verdict_flags import add_verdict_flags
from sattui.solver.option_table import TABLE
from sattui.solver.options import Options
from sattui.support.errors import UsageError

USUAL_ALGORITHMS = ("cdcl", "backjumping", "dpll")
USUAL_SIZES = (30, 60)
USUAL_SAMPLES = 40
USUAL_K = 3
MOST_JOBS = 256
MOST_RATIOS = 200
LARGEST_K = 16
ROUNDING_ERROR = 1e-9  # Dividing floats may give 2.9999999999 steps where 3 are meant.


def add_flags(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="*", metavar="FILE", help="formulas or folders; - is standard input")
    add("--with", dest="settings", action="append", default=[], metavar="OPTIONS",
        help="solver options as one word; once for each setting")  # fmt: skip
    add("--external", action="append", default=[], metavar="COMMAND",
        help="an installed solver, as in 'minisat {}'; {} is the formula")  # fmt: skip
    add_verdict_flags(parser)
    add("--timeout", type=seconds, default=60, metavar="SECONDS", help="of each run (default 60)")
    add("--jobs", type=count, default=1, metavar="N", help="runs at a time (default 1)")
    add("--csv", metavar="FILE", help="a row for each run, written as it ends")
    add("--plot", choices=("bars", "cactus", "both", "none"), help="default: what suits the files")
    add(
        "--measure", choices=MEASURES, help="what to plot (default conflicts; with --external time)"
    )
    add("--ascii", action="store_true", help="write nothing but ASCII")
    add_reading_options(parser)
    add = parser.add_argument_group("a sweep of random k-SAT, in place of files").add_argument
    add("--sweep", action="store_true", help="plot the share that is SAT, and the cost")
    add("--variables", type=_counts, metavar="N,N", help="the sizes (default 30,60)")
    add("--ratios", type=_ratios, metavar="FROM:TO:STEP",
        help="clauses per variable, or a list (default for 3-SAT 2:7:0.25)")  # fmt: skip
    add("--samples", type=count, metavar="N", help="formulas for each point (default 40)")
    add("-k", "--k", type=count, metavar="N", help="literals in a clause (default 3)")
    add_solver_flags(parser)


def _counts(text: str) -> tuple[int, ...]:
    """Read a list such as `30,60`, and return its numbers in order, each once."""
    return tuple(sorted(set(map(count, text.split(",")))))


def _ratios(text: str) -> tuple[float, ...]:
    """Read a list such as `3,4.26,5` or a range such as `3:6:0.25`."""
    number = r"([0-9]{1,6}(?:\.[0-9]{1,6})?)"
    if re.fullmatch(rf"{number}(,{number})*", text):
        return tuple(sorted(set(map(float, text.split(",")))))
    match = re.fullmatch(f"{number}:{number}:{number}", text)
    if match:
        first, last, step = map(float, match.groups())
        if step > 0 and 0 <= (last - first) / step <= MOST_RATIOS:
            steps = int((last - first) / step + ROUNDING_ERROR)
            return tuple(round(first + n * step, 6) for n in range(steps + 1))
    raise ArgumentTypeError(
        f"'{text}' is not a list such as 3,4.26,5 or a rising range such as 3:6:0.25, "
        f"of up to {MOST_RATIOS} steps"
    )


def solvers(args: Namespace) -> list[ComparedSolver]:
    """Return the solvers to compare. By default they are the three algorithms that propagate."""
    if args.jobs > MOST_JOBS:
        raise UsageError(f"--jobs is at most {MOST_JOBS}")
    if args.assume and args.external:
        raise UsageError("--assume cannot go with --external: that solver would not know of it")
    if not (args.settings or has_solver_flags(args) or args.external or args.sweep):
        return [Setting(name, Options(algorithm=name)) for name in USUAL_ALGORITHMS]
    compared: list[ComparedSolver] = [_setting(text, args) for text in _setting_texts(args)]
    hints = Hints(args.sat, args.unsat)
    compared += (ExternalSolver.parse(command, hints) for command in args.external)
    labels = [solver.label for solver in compared]
    for label in labels:
        if labels.count(label) > 1:
            raise UsageError(f"'{label}' is given twice")
    return compared


def _setting_texts(args: Namespace) -> list[str]:
    """Return the text of each --with. Without any --with, there is one setting with no text."""
    return [text.strip() for text in args.settings] or [""]


def _setting(text: str, shared: Namespace) -> Setting:
    """Build the setting of one --with. The flags outside --with fill in what it leaves out."""
    try:
        flags = parse_solver_flags(text)
        if flags.assume:
            raise UsageError("--assume changes the question, so give it once, outside --with")
        for name in TABLE:
            if getattr(flags, name) is None:
                setattr(flags, name, getattr(shared, name))
        options = solver_options(flags)
    except UsageError as error:
        raise UsageError(f"--with '{text}': {error}" if text else str(error)) from error
    return Setting(text or str(options) or "--preset classic", options, typed_literals(flags))


def option_warnings(args: Namespace) -> list[str]:
    """Return a warning for each option that has no effect, because its technique is off.

    A warning that holds for every setting is given once. Any other names its setting.
    """
    by_setting = {text: _warnings_of(text, args) for text in _setting_texts(args)}
    messages = []
    for text, warnings in by_setting.items():
        for warning in warnings:
            if not all(warning in others for others in by_setting.values()):
                messages.append(f"--with '{text}': {warning}")
            elif warning not in messages:
                messages.append(warning)
    return messages


def _warnings_of(text: str, args: Namespace) -> list[str]:
    """Return the warnings of one setting."""
    # A sweep makes its formulas from the --seed outside --with. It does not use one inside.
    sweep_uses_seed = args.sweep and parse_solver_flags(text).seed is None
    options = _setting(text, args).options
    return options.warnings(except_for=("seed",) if sweep_uses_seed else ())


def sweep(args: Namespace) -> Sweep | None:
    """Return the sweep that the flags ask for, or None if files are to be compared."""
    if not args.sweep:
        for name in ("variables", "ratios", "samples", "k"):
            if getattr(args, name):
                raise UsageError(f"--{name} is for --sweep")
        if not args.files:
            raise UsageError("give files or folders to compare on, or --sweep")
        return None
    if args.files:
        raise UsageError("--sweep makes its own formulas: leave out the files")
    if args.plot not in (None, "none"):
        raise UsageError("--sweep has its own two plots: --plot can only be none")
    k = args.k or USUAL_K
    if not 2 <= k <= LARGEST_K:
        raise UsageError(f"--k is from 2 to {LARGEST_K}")
    seed = TABLE["seed"].checked(args.seed or 0)
    sizes = args.variables or USUAL_SIZES
    ratios = args.ratios or usual_ratios(k)
    samples = args.samples or USUAL_SAMPLES
    return Sweep(sizes, ratios, samples, k, int(seed))
