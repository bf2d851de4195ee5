"""What the restart schedule asks of a restart policy."""

from typing import Protocol


class RestartPolicy(Protocol):
    """The intervals of a policy must grow without limit, or a run might never end."""

    default_factor: float  # The policy uses this factor when --restart-factor is not given.

    def interval(self, restarts: int, first: int, factor: float) -> int:
        """Return how many conflicts may pass after `restarts` restarts, before the next one."""
