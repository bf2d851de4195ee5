"""Loading the function that `--heuristic FILE.py:NAME` names. This runs the code in the file.

Only the command line calls this. Neither `Options` nor a saved run can make sattui run a file.
"""

import linecache
import sys
from contextlib import redirect_stdout
from inspect import isfunction, signature
from pathlib import Path
from types import ModuleType
from typing import Any

from sattui.solver.heuristics.own.calling import described, excerpt, last_line_in
from sattui.solver.heuristics.own.function import OwnFunction
from sattui.support.errors import InputError


class FunctionFromFile(OwnFunction):
    def __reduce__(self) -> tuple[Any, ...]:
        """Tell pickle to load the file again. So each run of `compare` starts afresh."""
        return load_function, (self.label,)


def load_function(text: str) -> OwnFunction:
    """Return the function that `text` names. The only error is InputError."""
    path, _, name = (text, "", "") if text.endswith(".py") else text.rpartition(":")
    module = _run_file(path)
    function = getattr(module, name, None)
    if not callable(function):
        own = [
            f"{path}:{known}"
            for known, value in vars(module).items()
            if isfunction(value) and value.__module__ == module.__name__
        ]
        missing = f"it has no function '{name}'" if name else "name one of its functions"
        advice = f"; try {' or '.join(own)}" if own else ""
        raise InputError(path, missing + advice)
    if isfunction(function):
        try:
            signature(function).bind("view")
        except TypeError as error:
            line = function.__code__.co_firstlineno
            cause = f"{name} must take one argument, as in def {name}(view)"
            raise InputError(path, cause, line, excerpt(path, line)) from error
    return FunctionFromFile(text, function)


def _run_file(path: str) -> ModuleType:
    try:
        source = Path(path).read_bytes()
    except OSError as error:
        raise InputError(path, f"cannot be read: {error.strerror}") from error
    linecache.cache.pop(path, None)
    # The module is not called __main__, so the file may be a program as well.
    module = sys.modules["sattui_own_heuristic"] = ModuleType("sattui_own_heuristic")
    module.__file__ = path
    folder = str(Path(path).resolve().parent)
    if folder not in sys.path:
        sys.path.append(folder)  # The file may import its neighbours.
    try:
        with redirect_stdout(sys.stderr):
            exec(compile(source, path, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        cause, line = described(error), last_line_in(path, error)
        if isinstance(error, SyntaxError) and error.filename == path:
            cause, line = f"{type(error).__name__}: {error.msg}", error.lineno
        raise InputError(path, cause, line, excerpt(path, line)) from error
    return module
