"""The list of all theories. A formula without a theory never waits for this import."""

from sattui.theories.base import TheoryDefinition
from sattui.theories.equality import Equality

THEORIES: tuple[type[TheoryDefinition], ...] = (Equality,)
