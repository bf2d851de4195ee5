"""The Hatch build hook that compiles the solver with mypyc. See docs/installing.md.

It runs only if HATCH_BUILD_HOOKS_ENABLE=1. pyproject.toml lists the files to compile.
"""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# mypyc makes one library of all the code, and a small file for each module that loads it.
SETUP_SCRIPT = """
from mypyc.build import mypycify
from setuptools import setup

setup(packages=[], ext_modules=mypycify({arguments!r}, group_name="sattui.solver.compiled"))
"""
# The libraries of the screen are not installed during a build, and the solver needs none of them.
MYPY_FLAGS = ["--ignore-missing-imports", "--follow-imports=silent"]


class CompileSolver(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            self.app.display_warning("An editable install is not compiled: edits would be ignored.")
            return
        # The work is done in a copy. A compiled file in the source tree would hide later edits.
        self._scratch = TemporaryDirectory()
        copy = Path(self._scratch.name)
        shutil.copytree(Path(self.root, "sattui"), copy / "sattui")
        script = SETUP_SCRIPT.format(arguments=[*MYPY_FLAGS, *self.config["files"]])
        (copy / "setup.py").write_text(script)
        build = ["--quiet", "build_ext", "--build-lib", "compiled"]
        subprocess.run([sys.executable, "setup.py", *build], cwd=copy, check=True)

        build_data["force_include"][str(copy / "compiled" / "sattui")] = "sattui"
        build_data["pure_python"] = False
        build_data["infer_tag"] = True
