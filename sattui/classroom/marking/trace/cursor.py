"""The place in a trace that the checkers have reached."""

from sattui.classroom.marking.steps import CLAIMS, Step


class Cursor:
    """`at` is the index of the step that is being checked. A mistake is placed at that step."""

    def __init__(self, steps: list[Step]) -> None:
        self.steps = steps
        self.at = 0

    @property
    def step(self) -> Step:
        return self.steps[self.at]

    @property
    def is_at_end(self) -> bool:
        return self.at == len(self.steps)

    def next_action(self) -> Step | None:
        """Return the first step after this one that is not a claim."""
        for at in range(self.at + 1, len(self.steps)):
            if self.steps[at].kind not in CLAIMS:
                return self.steps[at]
        return None
