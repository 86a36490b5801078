"""Stops, each with a name of its own and the node where it is."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from typing import Any

from nx_kleiman.errors import warn
from nx_kleiman.inputs.vocabulary import told_apart
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.model.times.stated import Window, as_list
from nx_kleiman.results import Node


@dataclass
class Stop:
    """A place to visit, with its name and details."""

    name: str
    node: Node
    details: dict[str, str] = field(default_factory=dict)  # its row, by heading
    place: tuple[float, float] | None = None  # its own, where it was moved to a node
    is_on_earth: bool | None = None  # whether that place is in degrees


class Stops(list[Stop]):
    """What `read_stops` returns: a list of stops, each with its `name`, `node` and `details`.

    Pass it to `solve_walk` as ``stops=``, which then obeys its `rules`.

    Attributes
    ----------
    rules : Constraints or None
        The rules in the columns that were named for that, on the stops' names. A name that comes
        again stands for another stop, which goes by ``"name (2)"``.
    graph : networkx graph or None
        With ``snap="street"``, the copy of the network that has the stops' nodes.
    nodes : list
        The node of each stop.
    constraints : Constraints or None
        The `rules` on those nodes. That makes one stop of all those at a node, with a warning.
    """

    rules: Constraints | None = None
    graph: Any = None

    @property
    def nodes(self) -> list[Node]:
        return [stop.node for stop in self]

    @cached_property
    def constraints(self) -> Constraints | None:
        if self.rules is None:
            return None
        node_of = {name: stop.node for name, stop in by_name(self).items()}
        for node, sharing in Counter(node_of.values()).most_common(1):
            if sharing > 1:
                warn(
                    f"{sharing} stops share the node {node!r}, so their rules become those of one "
                    "stop; to keep them apart, pass stops= to solve_walk"
                )
        return relabelled(self.rules, node_of)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        if "rules" not in state and state.get("constraints"):  # older pickles have them on nodes
            name_at = {stop.node: name for name, stop in reversed(by_name(self).items())}
            self.rules = relabelled(state["constraints"], name_at)


GivenStops = Mapping[Any, Node] | Sequence[Stop]


def by_name(stops: GivenStops) -> dict[Any, Stop]:
    """Return each stop under the name by which rules and answers know it."""
    if hasattr(stops, "items"):
        return {name: Stop(str(name), node) for name, node in stops.items()}
    listed = list(stops) if isinstance(stops, Iterable) else [stops]
    if not all(isinstance(stop, Stop) for stop in listed):
        raise TypeError(
            "stops must be a mapping from each stop's name to its node, or what read_stops "
            "returns; a list of nodes goes in nodes"
        )
    return dict(zip(told_apart([stop.name for stop in listed]), listed, strict=True))


def relabelled(rules: Constraints, label_of: Mapping[Any, Any]) -> Constraints:
    """Return a table's rules under other labels. Stops that get one label become one stop."""

    def totals(values: Mapping[Any, Any]) -> dict[Any, float]:
        sums: dict[Any, float] = {}
        for old, value in values.items():
            sums[label_of[old]] = sums.get(label_of[old], 0) + value
        return sums

    windows: dict[Any, list[Window]] = {}
    for old, own in (rules.windows or {}).items():
        others = windows.get(label_of[old], [(None, None)])
        common = [overlap_of(one, other) for one in as_list(own) for other in others]
        # If they never overlap, an empty window stays, which `Constraints` refuses by name.
        windows[label_of[old]] = [w for w in common if None in w or w[0] <= w[1]] or common
    prizes = None if rules.prizes is None else totals(rules.prizes)
    groups = [[label_of[old] for old in group] for group in rules.groups]
    # A stop without a prize must be visited, even if it shares its label with one that has.
    needed = {new for old, new in label_of.items() if old not in (rules.prizes or ())}
    groups += [[new] for new in needed.difference(chain(*groups)) if new in (prizes or ())]
    before = [
        (label_of[a], label_of[b]) for a, b in rules.before if a == b or label_of[a] != label_of[b]
    ]
    service = totals(rules.service) if isinstance(rules.service, Mapping) else rules.service
    return replace(
        rules, before=before, groups=groups, prizes=prizes, windows=windows or None, service=service
    )


def overlap_of(one: Window, other: Window) -> Window:
    """Return the later opening and the earlier closing of two windows."""
    opens, closes = ([t for t in both if t is not None] for both in zip(one, other, strict=True))
    return max(opens, default=None), min(closes, default=None)
