"""The errors that a user can cause. Each reads as one sentence after `error: `."""


class InputError(Exception):
    """Input that cannot be read, or output that cannot be written."""

    def __init__(self, source: str, cause: str, line: int | None = None, excerpt: str = "") -> None:
        super().__init__(source, cause, line, excerpt)
        self.source = source
        self.cause = cause
        self.line = line
        self.excerpt = excerpt  # the offending line and a caret, where that helps

    def __str__(self) -> str:
        return locate(self.source, self.line, self.cause)


class UsageError(ValueError):
    """A request that has no meaning, such as restarts without learning."""


def locate(source: str, line: int | None, message: str) -> str:
    return f"{source}: {message}" if line is None else f"{source}, line {line}: {message}"
