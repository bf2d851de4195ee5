"""Dataclasses that do their work only when it is needed. Read them as ordinary dataclasses.

The standard `dataclasses` module is slow to import, and it writes all the methods of a class at
once. That would add half to the time of a small `sattui solve`, which needs only `__init__`.

So this `dataclass` writes `__init__` itself, at the first call. It borrows the rest from a standard
dataclass with the same fields, which it makes when someone first asks. So the standard `replace`,
`asdict` and `fields` work too. It does not support a base class or a ClassVar.
"""

from collections.abc import Callable
from functools import cache, partial
from typing import TYPE_CHECKING, Any

__all__ = ["dataclass", "field", "replace"]


class _Field(dict[str, Any]):
    """The keywords of a call to `field`, such as `default_factory`."""

    def __repr__(self) -> str:
        return "<factory>"  # help() shows this as the default value.


class _OnFirstUse:
    """A stand-in for an attribute of a class. At its first use, `make` gives the real one."""

    def __init__(self, cls: type, name: str, make: Callable[[], Any]) -> None:
        self._cls, self._name, self._make = cls, name, make

    def __get__(self, instance: object, owner: type) -> Any:
        value = self._make()
        setattr(self._cls, self._name, value)
        return value.__get__(instance, owner) if callable(value) else value


def _dataclass(
    cls: Any = None, *, frozen: bool = False, eq: bool = True, slots: bool = False
) -> Any:
    if cls is None:
        return partial(_dataclass, frozen=frozen, eq=eq, slots=slots)
    fields = {name: _take_field(cls, name) for name in cls.__annotations__}
    if slots:
        cls = _with_slots(cls, fields)

    @cache
    def standard() -> type:
        import dataclasses  # This late import is the point of the whole module.

        types = cls.__annotations__
        rows = [(name, types[name], dataclasses.field(**fields[name])) for name in fields]
        return dataclasses.make_dataclass(cls.__name__, rows, frozen=frozen, eq=eq, slots=slots)

    def borrow(*names: str) -> None:
        for name in names:
            setattr(cls, name, _OnFirstUse(cls, name, partial(from_standard, name)))

    def from_standard(name: str) -> Any:
        return getattr(standard(), name)

    cls.__init__ = _OnFirstUse(cls, "__init__", partial(_write_init, cls, fields, frozen))
    cls.__match_args__ = tuple(fields)  # type: ignore[misc]
    cls.__replace__ = _replace  # From Python 3.13 on, `copy.replace` calls this.
    borrow("__dataclass_fields__", "__dataclass_params__", "__repr__")
    if eq and frozen:
        borrow("__eq__", "__hash__")
    elif eq:
        borrow("__eq__")
        cls.__hash__ = None
    if frozen:
        _freeze(cls)
    return cls


def _take_field(cls: type, name: str) -> _Field:
    """Return what the class says about a field, and leave only its default value there."""
    if name not in vars(cls):
        return _Field()
    given = vars(cls)[name]
    field = given if isinstance(given, _Field) else _Field(default=given)
    if "default" in field:
        setattr(cls, name, field["default"])
    else:
        delattr(cls, name)
    return field


def _with_slots(cls: type, fields: dict[str, _Field]) -> type:
    """Make the class again, because `__slots__` cannot be added to a class that exists."""
    left_out = {*fields, "__dict__", "__weakref__"}
    body = {name: value for name, value in vars(cls).items() if name not in left_out}
    return type(cls.__name__, (), {**body, "__slots__": tuple(fields)})


def _write_init(cls: type, fields: dict[str, _Field], frozen: bool) -> Any:
    """Write the source of `__init__` and run it. A loop over the fields would slow every event."""
    lines = []
    for name, field in fields.items():
        value = f"_made({name})" if "default_factory" in field else name
        lines.append(f"_set(self, '{name}', {value})" if frozen else f"self.{name} = {value}")
    if hasattr(cls, "__post_init__"):
        lines.append("self.__post_init__()")

    names: dict[str, Any] = {"_made": _made, "_set": object.__setattr__}
    exec(f"def __init__(self, {', '.join(fields)}): {'; '.join(lines)}", names)
    init = names["__init__"]
    # A field with a factory is its own default value, and `_made` recognises it.
    init.__defaults__ = tuple(field.get("default", field) for field in fields.values() if field)
    init.__qualname__ = f"{cls.__name__}.__init__"
    init.__annotations__ = {**cls.__annotations__, "return": None}
    return init


def _made(value: Any) -> Any:
    return value["default_factory"]() if isinstance(value, _Field) else value


def _freeze(cls: Any) -> None:
    """Refuse changes to an instance. A subclass may still have attributes of its own."""

    def refuse(self: object, name: str, action: str) -> None:
        if type(self) is cls or name in cls.__match_args__:
            from dataclasses import FrozenInstanceError  # Only a mistake needs this import.

            raise FrozenInstanceError(f"cannot {action} field {name!r}")

    def set_attribute(self: object, name: str, value: object) -> None:
        refuse(self, name, "assign to")
        object.__setattr__(self, name, value)

    def delete_attribute(self: object, name: str) -> None:
        refuse(self, name, "delete")
        object.__delattr__(self, name)

    cls.__setattr__ = set_attribute
    cls.__delattr__ = delete_attribute


def _replace(original: Any, /, **changes: Any) -> Any:
    values = {name: getattr(original, name) for name in original.__match_args__}
    return type(original)(**{**values, **changes})


if TYPE_CHECKING:
    # Type checkers understand only the standard ones.
    from dataclasses import dataclass, field, replace
else:
    dataclass, field, replace = _dataclass, _Field, _replace
