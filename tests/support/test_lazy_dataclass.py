"""A lazy dataclass must behave as the standard one does, so each test runs on both."""

import copy
import dataclasses
import inspect
import pickle
import typing
from collections.abc import Hashable

import pytest

from sattui import Formula, Result, solve
from sattui.solver.events import Decide
from sattui.support import lazy_dataclass


@pytest.fixture(params=[dataclasses, lazy_dataclass], ids=["standard", "lazy"])
def module(request):
    return request.param


def point_class(module, **keywords):
    """Make a new class each time, so that every test is its first use."""

    @module.dataclass(**keywords)
    class Point:
        """A place."""

        x: int
        y: int = 0
        tags: tuple = module.field(default_factory=tuple)
        note: str = module.field(default="", compare=False, repr=False)

    return Point


KINDS = [{}, {"frozen": True}, {"slots": True}, {"eq": False}]
USES = {
    "repr": lambda cls: repr(cls(1)).rpartition(".")[2],
    "equal": lambda cls: (cls(1) == cls(1, note="a"), cls(1) != cls(2), cls(1) == (1, 0, ())),
    "hashable": lambda cls: issubclass(cls, Hashable) and len({cls(1), cls(1), cls(2)}),
    "asdict": lambda cls: dataclasses.asdict(cls(1, tags=(2,))),
    "replace": lambda cls: dataclasses.astuple(dataclasses.replace(cls(1, 2), x=3)),
    "fields": lambda cls: [
        (field.name, field.type, field.default, field.default_factory, field.compare, field.repr)
        for field in dataclasses.fields(cls)
    ],
    "is_dataclass": dataclasses.is_dataclass,
    "signature": lambda cls: str(inspect.signature(cls)),
    "copy": lambda cls: dataclasses.astuple(copy.deepcopy(cls(1, 2))),
    "class": lambda cls: (cls.__doc__, cls.__name__, cls.__match_args__, hasattr(cls, "tags")),
    "slots": lambda cls: hasattr(cls(1), "__dict__"),
}


@pytest.mark.parametrize("keywords", KINDS, ids=str)
@pytest.mark.parametrize("use", USES)
def test_each_use_gives_what_the_standard_gives(use, keywords):
    lazy, standard = point_class(lazy_dataclass, **keywords), point_class(dataclasses, **keywords)
    assert USES[use](lazy) == USES[use](lazy) == USES[use](standard)


def test_wrong_arguments_are_refused(module):
    point = point_class(module)
    with pytest.raises(TypeError, match=r"missing 1 required positional argument: 'x'"):
        point()
    with pytest.raises(TypeError, match="unexpected keyword argument 'z'"):
        module.replace(point(1), z=1)


def test_a_frozen_one_refuses_changes(module):
    point = point_class(module, frozen=True)(1)
    with pytest.raises(dataclasses.FrozenInstanceError, match="cannot assign to field 'z'"):
        point.z = 2
    with pytest.raises(dataclasses.FrozenInstanceError, match="cannot delete field 'x'"):
        del point.x
    assert module.replace(point, y=5) == type(point)(1, 5)


def test_a_subclass_adds_fields_or_attributes(module):
    @dataclasses.dataclass(frozen=True)
    class Named(point_class(module, frozen=True)):
        name: str = "p"

    class Plain(point_class(module, frozen=True)):
        pass

    assert dataclasses.astuple(Named(1, name="q")) == (1, 0, (), "", "q")
    plain = Plain(1)
    plain.own = 2
    assert plain.own == 2 and plain == Plain(1) and repr(plain).endswith("Plain(x=1, y=0, tags=())")


def test_the_public_classes_are_still_dataclasses():
    formula = Formula([[1, 1, 2]])
    assert formula.names is not Formula([]).names
    assert dataclasses.replace(formula, clauses=[[3, 3]]).clauses == [(3,)]
    assert typing.get_type_hints(Formula)["declared"] is int
    result = solve(formula)
    assert dataclasses.asdict(result)["stats"]["decisions"] == 2
    assert [field.name for field in dataclasses.fields(Result)][:3] == [
        "verdict",
        "models",
        "stats",
    ]
    assert pickle.loads(pickle.dumps(Decide(1, 2))) == Decide(1, 2, "heuristic")
