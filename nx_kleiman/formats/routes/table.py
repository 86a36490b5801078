"""A route's table, which is the same in every kind of file."""

from typing import Any

from nx_kleiman.formats.routes.route import Route, Visit
from nx_kleiman.streets.directions import stretches_of
from nx_kleiman.streets.geography import geography_of, problem_in

Fields = dict[str, Any]  # one row, by heading
TIMES = "arrival", "start", "departure"


def table_of(route: Route) -> tuple[list[str], list[list[Any]]]:
    """Return the headings and the rows: one for each stop, or else for each stretch of a street."""
    if route.is_along_streets:
        rows = street_rows(route)
    else:
        rows = [fields_of(route, visit) for visit in route.visits + route.left_out]
    headings = list({heading: None for row in rows for heading in row})
    if route.schedule is not None:  # the columns that only repeat others come last
        repeats = ("time", "waiting") if route.schedule.has_clock else ("time",)
        headings.sort(key=repeats.__contains__)
    return headings, [[row.get(heading) for heading in headings] for row in rows]


def fields_of(route: Route, visit: Visit) -> Fields:
    """Return a stop's fields: ours, then the user's own, with a suffix where a heading is ours."""
    fields: Fields = {"number": visit.number, "name": visit.stop.name}
    for word, amount in ("leg", visit.leg), ("total", visit.so_far):
        fields[route.unit.heading(word)] = route.unit.rounded(amount)
    fields |= time_fields(route, visit.index or 0)
    if route.left_out or {route.visits[0].status, route.visits[-1].status} != {"visited"}:
        fields["status"] = visit.status
    if visit.status == "left out":
        fields = dict.fromkeys(fields) | {"name": visit.stop.name, "status": visit.status}
    stop = visit.stop
    if route.prizes and "prize" not in stop.details:
        fields["prize"] = float(visit.prize or 0)
    if stop.place is not None:
        fields["node"] = str(stop.node)
    for heading, cell in own_columns(visit).items():
        while heading in fields:
            heading += " (input)"
        fields[heading] = cell
    return fields


def own_columns(visit: Visit) -> dict[str, str]:
    """Return the cells of a stop's row in the user's file, but for its name."""
    cells = visit.stop.details.items()
    return {h: cell for h, cell in cells if h.lower() != "name" or cell != visit.stop.name}


def time_fields(route: Route, i: int) -> Fields:
    """Return the times of the tour's stop i. `time` and `waiting` are for older programs."""
    if (schedule := route.schedule) is None:
        return {}
    columns = schedule.arrivals, schedule.starts, schedule.departures
    fields: Fields = {
        heading: schedule.cell(column[i]) if column else None
        for heading, column in zip(TIMES, columns, strict=True)
    }
    if schedule.has_clock:
        fields["waiting_min"] = schedule.length_cell(schedule.waits[i])
    return fields | {"time": fields["start"], "waiting": schedule.length_cell(schedule.waits[i])}


def street_rows(route: Route) -> list[Fields]:
    """Return a row for each stretch of a street, with the turn onto it and its length."""
    graph, edges, unit = problem_in(route.given), route.tour.edges or [], route.unit
    rows: list[Fields] = []
    so_far: float = 0
    for stretch in stretches_of(graph, edges, route.weight, geography_of(route.given)):
        so_far += stretch.weight
        row: Fields = {"number": len(rows) + 1, "name": stretch.name}
        row[unit.heading("leg")] = unit.rounded(stretch.weight)
        row[unit.heading("total")] = unit.rounded(so_far)
        if stretch.metres is not None and unit.name != "m":
            row["length_m"] = round(stretch.metres)
        rows.append(
            row | {"turn": stretch.turn, "from": str(stretch.tail), "to": str(stretch.head)}
        )
    return rows
