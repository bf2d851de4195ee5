"""An undo log makes changes, and notes the action that takes each one back."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

Undo = list[Callable[[], object]]  # These actions take a step back, when run from last to first.
T = TypeVar("T")


class UndoLog:
    """The log collects the actions for one step. Then it hands them over and starts again."""

    def __init__(self) -> None:
        self._actions: Undo = []

    def hand_over(self) -> Undo:
        actions = self._actions
        self._actions = []
        return actions

    def note(self, action: Callable[..., object], *arguments: Any) -> None:
        """Note the call that undoes a change which the caller makes itself."""
        self._actions.append(partial(action, *arguments))

    def set(self, owner: object, name: str, value: Any) -> None:
        self._actions.append(partial(setattr, owner, name, getattr(owner, name)))
        setattr(owner, name, value)

    def append(self, items: list[T], item: T) -> None:
        items.append(item)
        self._actions.append(items.pop)

    def remove(self, items: list[T], item: T) -> None:
        place = items.index(item)
        del items[place]
        self._actions.append(partial(items.insert, place, item))


def replace_from(items: list[T], start: int, new_items: list[T]) -> None:
    items[start:] = new_items
