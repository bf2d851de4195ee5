"""The same run under another algorithm."""

from sattui.solver.options import PRESETS, TABLE, Options


def under(options: Options, algorithm: str) -> Options:
    """`options` with this algorithm, less those that have no meaning for it."""
    if algorithm == "cdcl":
        return options.replace(algorithm=algorithm)
    asked = {**PRESETS[options.preset], **options.given, "algorithm": algorithm, "preset": None}
    if options.propagation == "scan":
        asked["pending"] = None
    return Options(**{n: v for n, v in asked.items() if not TABLE[n].needs_cdcl and v != "vsids"})
