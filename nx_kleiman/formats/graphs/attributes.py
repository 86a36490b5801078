"""Which attribute of a file's edges is the weight. It may have any name, and be saved as text."""

import math
from numbers import Real
from typing import Any

from nx_kleiman.formats.options import ReadOptions
from nx_kleiman.formats.text import Text, as_flag, quoted
from nx_kleiman.inputs.numbers import as_number
from nx_kleiman.inputs.vocabulary import is_weight_name, weight_rank, words_of

Attributes = list[dict[Any, Any]]
NEVER_WEIGHTS = {"id", "key", "osmid", "index", "label", "source", "target"}


def apply_weights(text: Text, edges: Attributes, options: ReadOptions) -> str | None:
    """Give each edge its `weight`. Returns the name of the attribute that this came from."""
    names = [
        name for name in {name: None for data in edges for name in data} if isinstance(name, str)
    ]
    for name in names:
        if is_weight_name(name) or name in (options.weight, "value"):
            turn_text_into_numbers(name, edges)
    chosen = requested_name(text, names, options.weight)
    if chosen is None and options.for_tsp:
        chosen = likeliest_name(text, names, edges)
    if chosen is None:
        return None
    lacking = 0
    for data in edges:
        value = data.get(chosen)
        if chosen not in data or value != value:  # igraph writes NaN where there is none
            lacking, value = lacking + 1, 1
        elif value is not None and not isinstance(value, Real):
            cause = f"the attribute {quoted(chosen)} must be a number, not {quoted(str(value))}"
            raise text.error(None, cause)
        data["weight"] = math.inf if value is None else value
    if lacking:
        text.warn(None, f"{lacking:,} of the edges have no {quoted(chosen)}, and weigh 1")
    return chosen


def turn_text_into_numbers(name: str, edges: Attributes) -> None:
    """Replace an attribute's values by numbers, where they are numbers as text."""
    for data in edges:
        if isinstance(data.get(name), str) and (number := as_number(data[name])) is not None:
            data[name] = number


def requested_name(text: Text, names: list[str], request: str | None) -> str | None:
    """Return the attribute that the caller asked for, as the file spells it."""
    if request is None or request in names:
        return request
    for name in names:
        if name.lower() == request.lower():
            return name
    others = f"; they have {', '.join(map(quoted, names[:12]))}" if names else ""
    raise text.error(None, f"no edge has the attribute {quoted(request)}{others}")


def likeliest_name(text: Text, names: list[str], edges: Attributes) -> str | None:
    """Return the attribute that most likely holds the weights, with a warning if in doubt."""
    if "weight" in names:
        return "weight"
    numeric = [
        name
        for name in names
        if not NEVER_WEIGHTS.intersection(words_of(name))
        and all(as_number(data[name]) is not None for data in edges if name in data)
    ]
    likely = sorted(filter(is_weight_name, numeric), key=weight_rank)
    if len(likely) > 1:
        others = " or ".join(as_flag("--weight", name) for name in likely[1:4])
        text.warn(None, f"the weights are taken from {quoted(likely[0])}; for others say {others}")
    if likely:
        return likely[0]
    if "value" in numeric:  # as Gephi, D3 and Pajek call the weight
        return "value"
    if numeric:
        advice = " or ".join(as_flag("--weight", name) for name in numeric[:3])
        text.warn(
            None, f"no attribute is named like a weight, so every edge weighs 1; say {advice}"
        )
    return None
