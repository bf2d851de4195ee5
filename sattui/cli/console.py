"""Messages on standard error."""

import sys

from sattui.formula.text import printable


def tell(message: str) -> None:
    print(printable(message), file=sys.stderr)


def warn(message: str) -> None:
    tell(f"warning: {message}")
