"""This module turns a command such as 'python3 solver.py {}' into one run on one formula."""

import shlex
import shutil
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from sattui.classroom.external.fresh_folder import FreshFolder, written_files
from sattui.classroom.external.process import Ending, Limits, read_output, run_process
from sattui.support.errors import UsageError

FORMULA = "{}"  # In a command, this stands for the formula's file.
ANSWER = "{out}"  # This stands for a new file, to which the solver writes its answer.


@dataclass(frozen=True)
class Output:
    """All that one run of a solver left behind."""

    ending: Ending
    printed: str  # This went to standard output.
    errors: str  # This went to standard error.
    files: dict[str, str]  # The solver wrote these files. Each name maps to the text.

    def last_part(self, characters: int) -> "Output":
        """Return a copy that has only the end of each text."""
        files = {name: text[-characters:] for name, text in self.files.items()}
        return Output(self.ending, self.printed[-characters:], self.errors[-characters:], files)


@dataclass(frozen=True)
class Command:
    """A command starts a solver, without a shell."""

    words: tuple[str, ...]
    formula_on_stdin: bool = False
    typed: str = ""  # This text goes to standard input, for a solver that asks questions.
    folder: FreshFolder | None = None  # Without it, the solver runs in the user's own folder.

    @classmethod
    def parse(cls, text: str) -> "Command":
        """Split `text` into words as a shell does. A last `< {}` means standard input."""
        try:
            words = shlex.split(text)
        except ValueError as error:
            raise UsageError(f"cannot read the command '{text}': {error}") from error
        if words[-1:] == [f"<{FORMULA}"]:
            words[-1:] = ["<", FORMULA]
        on_stdin = words[-2:] == ["<", FORMULA]
        if on_stdin:
            del words[-2:]
        if not words:
            raise UsageError("the command is empty; an example is 'minisat {}'")
        if not shutil.which(words[0]):
            raise UsageError(_why_it_cannot_start(words[0]))
        return cls(tuple(words), on_stdin)

    @property
    def says_where_the_formula_goes(self) -> bool:
        in_words = any(FORMULA in word for word in self.words)
        return in_words or self.formula_on_stdin or FORMULA in self.typed

    def run(self, dimacs: Iterable[str], limits: Limits) -> Output:
        """Run the solver on the formula that has these lines. OSError means it did not start."""
        with TemporaryDirectory(prefix="sattui-", ignore_cleanup_errors=True) as name:
            scratch = Path(name).resolve()
            work = scratch / "work"
            work.mkdir()
            formula = work / "formula.cnf"
            with formula.open("w", encoding="utf-8", newline="") as stream:
                stream.writelines(dimacs)

            def filled_in(text: str) -> str:
                return text.replace(ANSWER, str(work / "answer.txt")).replace(FORMULA, str(formula))

            words = self.folder.furnish(work, self.words) if self.folder else self.words
            typed = scratch / "typed"
            typed.write_text(filled_in(self.typed), encoding="utf-8")
            ending = run_process(
                [filled_in(word) for word in words],
                stdin=formula if self.formula_on_stdin else typed,
                scratch=scratch,
                cwd=work if self.folder else None,
                limits=limits,
            )
            files = {
                str(path.relative_to(work)): read_output(path)
                for path in written_files(work)
                if path != formula
            }
            return Output(
                ending, read_output(scratch / "stdout"), read_output(scratch / "stderr"), files
            )


def _why_it_cannot_start(program: str) -> str:
    if shutil.which(f"./{program}"):
        return (
            f"no program '{program}' is installed; for the file in this folder, write ./{program}"
        )
    if program.endswith(".py") and Path(program).is_file():
        return f"'{program}' cannot start by itself: write 'python3 {program} {FORMULA}'"
    if Path(program).is_file():
        return f"'{program}' cannot start by itself: name the program that runs it, or use chmod +x"
    return f"no program '{program}' is installed"
