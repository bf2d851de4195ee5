"""Geometric restarts: each interval is the one before it, multiplied by a fixed factor."""


class Geometric:
    """With the default values, the intervals are 100, 150, 225, 337 and so on."""

    default_factor = 1.5

    def interval(self, restarts: int, first: int, factor: float) -> int:
        return int(first * factor**restarts)
