"""This module has what the optional compiled build needs. See docs/installing.md.

mypyc, the compiler, turns each class of a compiled file into a C type. The decorator `mypyc_attr`
tells it of a class that needs more than a C type can do. In the plain build, it does nothing.
"""

from typing import TYPE_CHECKING

__all__ = ["mypyc_attr"]

if TYPE_CHECKING:
    from mypy_extensions import mypyc_attr
else:

    def mypyc_attr(**_):
        return lambda cls: cls
