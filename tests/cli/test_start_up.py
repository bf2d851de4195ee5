"""A plain `solve` starts quickly because of what it does not import. No test here is timed."""

import subprocess
import sys

import pytest

from tests.solver.support import EXERCISE

# Import one of these inside the function that needs it, or use what the comment names.
SLOW_MODULES = {
    *("textual", "rich", "lark", "plotext", "platformdirs"),
    *("dataclasses", "inspect"),  # sattui.support.lazy_dataclass needs neither.
    *("pathlib", "shutil", "tempfile", "gzip", "bz2", "lzma"),
    *("random", "hashlib", "json", "pickle", "copy", "shlex", "textwrap", "traceback"),
    *("subprocess", "threading", "asyncio"),
    *("sattui.tui", "sattui.classroom", "sattui.timeline", "sattui.theories.equality"),
    *("sattui.formula.logic", "sattui.formula.notations", "sattui.solver.refutation"),
    *("sattui.solver.preprocessing", "sattui.solver.heuristics.own"),
}
# This program solves a file, and then prints the patterns and the modules that sattui has loaded.
PROGRAM = """
import re, sys
before = set(sys.modules)
compile_now = re.compile
def compile_and_report(*arguments, **keywords):
    caller = sys._getframe(1).f_globals["__name__"]
    if caller.startswith("sattui") and not caller.endswith("lazy_pattern"):
        print("compiles", caller, file=sys.stderr)
    return compile_now(*arguments, **keywords)
re.compile = compile_and_report
from sattui.cli.main import main
status = main(["solve", *sys.argv[1:]])
for name in set(sys.modules) - before:
    print("imports", name, file=sys.stderr)
sys.exit(status)
"""


@pytest.fixture(scope="module", params=["classic", "minisat"])
def report(request):
    # With -S, nothing that is installed beside sattui can import a module before it does.
    command = [sys.executable, "-S", "-c", PROGRAM, EXERCISE, "--preset", request.param]
    done = subprocess.run(command, cwd=EXERCISE.parents[1], capture_output=True, text=True)
    assert done.returncode == 10, done.stderr
    return [line.split() for line in done.stderr.splitlines()]


def test_no_slow_module_is_imported(report):
    imported = {name for verb, name in report if verb == "imports"}
    assert "sattui.solver.search" in imported
    assert imported & SLOW_MODULES == set()


def test_patterns_are_compiled_only_when_they_are_used(report):
    """A module that this test names should use sattui.support.lazy_pattern."""
    assert [name for verb, name in report if verb == "compiles"] == []
