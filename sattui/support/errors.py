"""This module defines the errors that a user can cause. Each is shown after `error: `."""


class InputError(Exception):
    """An InputError means that an input cannot be read, or an output cannot be written."""

    def __init__(self, source: str, cause: str, line: int | None = None, excerpt: str = "") -> None:
        super().__init__(source, cause, line, excerpt)
        self.source = source
        self.cause = cause
        self.line = line
        self.excerpt = excerpt  # The excerpt shows the faulty line with a caret. It may be empty.

    def __str__(self) -> str:
        return locate(self.source, self.line, self.cause)


class UsageError(ValueError):
    """A UsageError means that a request makes no sense, such as restarts without learning."""


def locate(source: str, line: int | None, message: str) -> str:
    """Return `message` with the name of the file and the line number in front of it."""
    return f"{source}: {message}" if line is None else f"{source}, line {line}: {message}"
