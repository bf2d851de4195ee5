"""A regular expression that is compiled when it is first used, so that sattui starts sooner."""

import re
from typing import Any, cast


def lazy_pattern(text: str) -> re.Pattern[str]:
    """Use this in place of `re.compile` for a constant in a module that every command imports."""
    return cast(re.Pattern[str], _LazyPattern(text))


class _LazyPattern:
    def __init__(self, text: str) -> None:
        self.pattern = text

    def __getattr__(self, name: str) -> Any:
        """Python calls this only for a missing attribute, so each method is looked up once."""
        method = getattr(re.compile(self.pattern), name)
        setattr(self, name, method)
        return method
