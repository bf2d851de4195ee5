"""This module defines the flags of `compare`, and builds the solvers and sweep they ask for."""

from argparse import ArgumentParser, Namespace

from sattui.classroom.experiments.external_solver import ExternalSolver
from sattui.classroom.experiments.ratio_sweep import Sweep, ratios_across, usual_ratios
from sattui.classroom.experiments.run import MEASURES, ComparedSolver, Setting
from sattui.classroom.external.answer import Hints
from sattui.cli.common.compare_values import (
    FILE_PLOTS,
    PLOTS,
    SWEEP_PLOTS,
    PlotAction,
    PlotChoices,
    count_list,
    ratio_list,
    size_list,
)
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
# A heat map has many more points, and long clauses make each of them slower.
SIZES_IN_A_HEAT_MAP: tuple[int, ...] = (20,)
SAMPLES_IN_A_HEAT_MAP = 15
MOST_JOBS = 256
LARGEST_K = 16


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
    add("--plot", action=PlotAction, default=[], choices=PlotChoices(PLOTS), metavar="KIND|FILE",
        help=f"{', '.join(PLOTS)}, or a FILE.svg, .png or .pdf; may be repeated")  # fmt: skip
    parser.set_defaults(figures=[])
    add(
        "--measure", choices=MEASURES, help="what to plot (default conflicts; with --external time)"
    )
    add("--ascii", action="store_true", help="write nothing but ASCII")
    add_reading_options(parser)
    add = parser.add_argument_group("a family of growing formulas, in place of files").add_argument
    add("--family", metavar="GENERATOR",
        help="as in pigeonhole, or 'random N 4*N', where N is the size")  # fmt: skip
    add("--sizes", type=size_list, metavar="FROM:TO[:STEP]", help="the values of N, or a list")
    add = parser.add_argument_group("a sweep of random k-SAT, in place of files").add_argument
    add("--sweep", action="store_true", help="plot the share that is SAT, and the cost")
    add("--variables", type=count_list, metavar="N,N", help="the sizes (default 30,60)")
    add("--ratios", type=ratio_list, metavar="FROM:TO:STEP",
        help="clauses per variable, or a list (default for 3-SAT 2:7:0.25)")  # fmt: skip
    add(
        "--samples",
        type=count,
        metavar="N",
        help="formulas for each point (default 40; for a family 9)",
    )
    add("-k", "--k", type=count_list, metavar="N,N",
        help="literals in a clause (default 3); several give a heat map")  # fmt: skip
    add_solver_flags(parser)


def solvers(args: Namespace) -> list[ComparedSolver]:
    """Return the solvers to compare. By default they are the three algorithms that propagate."""
    if args.jobs > MOST_JOBS:
        raise UsageError(f"--jobs is at most {MOST_JOBS}")
    if args.assume and args.external:
        raise UsageError("--assume cannot go with --external: that solver would not know of it")
    # In a family, --seed only chooses the formulas.
    flags = Namespace(**{**vars(args), "seed": None}) if args.family else args
    if not (args.settings or has_solver_flags(flags) or args.external or args.sweep):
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


def shared_flags(args: Namespace) -> str:
    """Return the solver options outside --with, which the labels of the settings leave out."""
    if not args.settings:
        return ""
    given = {name: getattr(args, name) for name in TABLE} | typed_literals(args)
    return " ".join(TABLE[name].spell(value) for name, value in given.items() if value is not None)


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
    # Formulas are made from the --seed outside --with. They do not use one inside.
    formulas_use_seed = (args.sweep or args.family) and parse_solver_flags(text).seed is None
    options = _setting(text, args).options
    return options.warnings(except_for=("seed",) if formulas_use_seed else ())


def refuse_clashes(args: Namespace) -> None:
    """Raise UsageError unless there is one source of formulas, and the flags suit that source."""
    if not args.sweep:
        for name in ("variables", "ratios", "k"):
            if getattr(args, name):
                raise UsageError(f"--{name} is for --sweep")
    if args.samples and not (args.sweep or args.family):
        raise UsageError("--samples is for --sweep or --family")
    if args.sizes and not args.family:
        raise UsageError("--sizes is for --family")
    if not (args.files or args.sweep or args.family):
        raise UsageError("give files or folders to compare on, or --family, or --sweep")
    if args.sweep and args.family:
        raise UsageError("give either --family or --sweep")
    if args.files and (args.sweep or args.family):
        flag = "--sweep" if args.sweep else "--family"
        raise UsageError(f"{flag} makes its own formulas: leave out the files")
    for kind in args.plot:
        if kind in FILE_PLOTS and args.sweep:
            raise UsageError(f"the plots of --sweep are {', '.join(SWEEP_PLOTS)}, and not {kind}")
        if kind in SWEEP_PLOTS and not args.sweep:
            raise UsageError(f"--plot {kind} is for --sweep")


def seed(args: Namespace) -> int:
    return int(TABLE["seed"].checked(args.seed or 0))


def sweep(args: Namespace) -> Sweep:
    lengths = args.k or (USUAL_K,)
    if not all(2 <= k <= LARGEST_K for k in lengths):
        raise UsageError(f"--k is from 2 to {LARGEST_K}")
    if len(lengths) > 1:
        sizes, ratios, samples = SIZES_IN_A_HEAT_MAP, ratios_across(lengths), SAMPLES_IN_A_HEAT_MAP
    else:
        sizes, ratios, samples = USUAL_SIZES, usual_ratios(lengths[0]), USUAL_SAMPLES
    return Sweep(
        args.variables or sizes, args.ratios or ratios, args.samples or samples, lengths, seed(args)
    )
