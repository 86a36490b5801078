"""What the kernels use of Cython, for an installation that had no C compiler.

There `setup.py` lets them import this in its place, so that Cython is needed only to build.
"""

from contextlib import nullcontext
from typing import TypeVar

Value = TypeVar("Value")
compiled = False
gil = nogil = nullcontext()
longlong = int


def cast(_: type, value: Value) -> Value:
    """Return the value, since Python's integers need no wider type."""
    return value
