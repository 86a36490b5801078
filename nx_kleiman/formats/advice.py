"""A refusal names only those flags with which the file is read, and makes sense."""

import re
import shlex
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

import networkx as nx

from nx_kleiman.formats.options import FileContent, ReadOptions, parsed_columns
from nx_kleiman.formats.text import FileFormatError, Text

VALUE = r"""(?:'[^']*'|"'")+|[^\s;]+"""  # as `shlex.quote` writes it
FLAG = (
    rf"--(?:(?:un)?directed|(?:format|columns|header|weight|metric|decimal) (?!with )(?:{VALUE}))"
)
ADVICE = re.compile(rf"; [^;]*?say (?P<flags>{FLAG}(?: or {FLAG})*)[^;]*$")
MAX_CHARACTERS = 2_000_000  # of a file that is worth reading again for this
MAX_FLAGS = 3  # one may lead to a further question
Reader = Callable[[ReadOptions], FileContent]


def with_flag(options: ReadOptions, flag: str) -> ReadOptions:
    """Return the options as they would be with one more flag."""
    name, *values = shlex.split(flag[2:])
    if not values:
        return replace(options, directed=name == "directed")
    if name == "columns":
        return replace(options, columns=parsed_columns(values[0]))
    return replace(options, **{name: values[0]})  # type: ignore[arg-type]


def flags_in(error: Exception) -> list[str]:
    """Return the flags that an error's message advises."""
    advice = ADVICE.search(str(error))
    return re.findall(FLAG, advice["flags"]) if advice else []


def hangs_together(content: object) -> bool:
    """Return whether one component of a graph has half of its nodes; True for anything else.

    Numbers that are misread as edges give a graph in many small pieces.
    """
    if not isinstance(content, nx.Graph) or not content:
        return True
    components = nx.connected_components(content.to_undirected(as_view=True))
    return 2 * max(map(len, components)) >= len(content)


def can_read(options: ReadOptions, flag: str, read: Reader, flags_left: int) -> bool:
    """Return whether a flag, and at most so many more advised ones, gives a plausible reading."""
    options = with_flag(options, flag)
    try:
        content = read(options).content
    except FileFormatError as error:
        flags = flags_in(error) if flags_left else []
        return any(can_read(options, other, read, flags_left - 1) for other in flags)
    return not flag.startswith(("--format", "--columns")) or hangs_together(content)


@contextmanager
def only_working_advice(text: Text, options: ReadOptions, read: Reader) -> Iterator[None]:
    """Try each flag that a refusal suggests, and take those that fail out of its message."""
    try:
        yield
    except FileFormatError as error:
        advice = ADVICE.search(message := str(error))
        if advice is None or len(text.content) + len(text.data) > MAX_CHARACTERS:
            raise
        with warnings.catch_warnings(action="ignore"):
            flags = [f for f in flags_in(error) if can_read(options, f, read, MAX_FLAGS - 1)]
        start, stop = advice.span("flags" if flags else 0)
        raise FileFormatError(message[:start] + " or ".join(flags) + message[stop:]) from None
