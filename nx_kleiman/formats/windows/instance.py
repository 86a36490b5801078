"""One vehicle's problem, from a file that may describe a fleet."""

from collections.abc import Mapping
from dataclasses import replace

from nx_kleiman.formats.text import Text
from nx_kleiman.inputs.tsp_instance import TspInstance
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.model.times.stated import Window
from nx_kleiman.results import Node

FOR_FLEETS = "this is vehicle routing, which PyVRP solves"


def with_windows(
    text: Text,
    instance: TspInstance,
    depot: Node,
    windows: Mapping[Node, Window],
    service: Mapping[Node, float] | None = None,
) -> TspInstance:
    """Return the instance with its depot, its windows and its times of service."""
    service = {node: time for node, time in (service or {}).items() if time}
    try:
        rules = replace(instance.constraints or Constraints(), windows=windows, service=service)
    except ValueError as error:
        raise text.error(None, str(error)) from None
    return replace(instance, constraints=rules, source=depot)


def check_one_vehicle(text: Text, vehicles: float, capacity: float, demand: float) -> None:
    """Refuse a fleet, and a load that needs one."""
    if vehicles != 1:
        raise text.error(None, f"there are {vehicles:g} vehicles; {FOR_FLEETS}")
    if demand > capacity:
        cause = f"the demand of {demand:g} exceeds the vehicle's capacity of {capacity:g}"
        raise text.error(None, f"{cause}; {FOR_FLEETS}")
