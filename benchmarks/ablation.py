"""Switch off parts of a search. A part is an owner, a name in it, and what stands in for that."""

from contextlib import ExitStack
from unittest.mock import patch


def no_steps(*_):
    yield from ()


def no_answer(*_, **__):
    return None


def without_each(parts, measure):
    """The usual measurement, and one without each part that runs. No other can matter."""
    with ExitStack() as stack:
        spies = {
            part: stack.enter_context(
                patch.object(owner, name, autospec=True, side_effect=getattr(owner, name))
            )
            for part, (owner, name, _) in parts.items()
        }
        measure()
    usual, others = measure(), {}
    for part in (part for part, spy in spies.items() if spy.called):
        with patch.object(*parts[part]):
            others[part] = measure()
    return usual, others
