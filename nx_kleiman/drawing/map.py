"""A route on a web map, with folium."""

import json
from typing import Any

from nx_kleiman.argument_types import TourProblem, Weight
from nx_kleiman.formats.output import write_atomically
from nx_kleiman.formats.routes.route import Route, Visit
from nx_kleiman.formats.routes.table import own_columns
from nx_kleiman.formats.text import Path
from nx_kleiman.inputs.walks.stops import GivenStops
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.results import Tour
from nx_kleiman.streets.geography import unwrapped

NEEDS_FOLIUM = 'a map needs folium: install it, or nx-kleiman with the extra "map"'
STYLE = """<style>
html, body { height: 100%; margin: 0; }
.stop { background: #0b62a4; color: white; border: 2px solid white; border-radius: 14px;
        font: bold 11px/22px sans-serif; text-align: center; }
.stop.first { background: #c26a00; }
.arrow div { color: #0b62a4; font: 16px/16px sans-serif; text-align: center; }
.title { background: white; padding: 6px 10px; font: 14px sans-serif; max-width: 60vw; }
.name { font-weight: bold; }
</style>"""
# Users' text goes into the page only as `textContent`, so it is never read as HTML.
SCRIPT = """
{% macro script(this, kwargs) %}
(function (map, route) {
  function text(words, className) {
    const element = document.createElement("div");
    element.textContent = words;
    element.className = className || "";
    return element;
  }
  function popupOf(title, stop) {
    const popup = text("");
    popup.append(text(title, "name"), ...stop.lines.map(line => text(line)));
    return popup;
  }
  const line = L.polyline(route.line, {color: "#0b62a4", weight: 4, className: "route"}).addTo(map);
  L.polyline(route.repeated, {color: "#c0262d", weight: 6, className: "repeated"}).addTo(map);
  const places = route.stops.concat(route.leftOut).map(stop => stop.place);
  map.fitBounds(line.getBounds().extend(places), {padding: [30, 30]});
  route.leftOut.forEach(function (stop) {
    const style = {radius: 6, color: "#777", className: "left-out"};
    L.circleMarker(stop.place, style).bindPopup(popupOf(stop.name + ": left out", stop)).addTo(map);
  });
  route.stops.forEach(function (stop, i) {
    const className = i ? "stop" : "stop first";
    const popup = popupOf(stop.number + ". " + stop.name, stop);
    const icon = L.divIcon({html: text(stop.number), className: className, iconSize: [22, 22]});
    L.marker(stop.place, {icon: icon, zIndexOffset: i ? 500 : 1000}).bindPopup(popup).addTo(map);
  });
  const arrows = L.layerGroup().addTo(map), pixelsApart = 110;
  function drawArrows() {
    arrows.clearLayers();
    const points = route.line.map(place => map.project(place)), view = map.getPixelBounds();
    let ahead = pixelsApart / 2;
    for (let i = 1; i < points.length; i++) {
      const step = points[i].subtract(points[i - 1]), length = Math.hypot(step.x, step.y);
      for (; ahead < length; ahead += pixelsApart) {
        const point = points[i - 1].add(step.multiplyBy(ahead / length));
        if (!view.contains(point)) continue;
        const head = text("\\u25b6\\ufe0e");
        head.style.transform = "rotate(" + Math.atan2(step.y, step.x) + "rad)";
        const icon = L.divIcon({html: head, className: "arrow", iconSize: [16, 16]});
        L.marker(map.unproject(point), {icon: icon, interactive: false}).addTo(arrows);
      }
      ahead -= length;
    }
  }
  map.on("moveend", drawArrows);
  drawArrows();
  const title = L.control({position: "topright"});
  title.onAdd = () => text(route.title, "title");
  title.addTo(map);
})({{ this._parent.get_name() }}, JSON.parse({{ this.route }}));
{% endmacro %}
"""


def as_script_literal(data: Any) -> str:
    """Return a string of JSON in which neither HTML nor folium's templates find their marks."""
    literal = json.dumps(json.dumps(data))
    return literal.translate({ord(mark): f"\\u{ord(mark):04x}" for mark in "<>&{}"})


def lines_on(route: Route, visit: Visit) -> list[str]:
    """Return a pop-up's lines on a stop's times and rules, and the user's own columns."""
    own = [f"{heading}: {cell}" for heading, cell in own_columns(visit).items() if cell]
    return [*route.remarks_on(visit), *own]


def data_of(route: Route) -> dict[str, Any]:
    """Return all that the page's script draws."""
    line, say = unwrapped(route.line()), route.unit.say
    middle = (line[:, 0].min() + line[:, 0].max()) / 2
    stops = []
    for visit in route.distinct_visits():
        east, north = route.place_of(visit.stop)
        leg = f"{say(visit.leg)} from the stop before, {say(visit.so_far)} in all"
        stops.append(
            {
                "number": visit.number,
                "name": visit.stop.name,
                "place": [north, east + 360 * round((middle - east) / 360)],
                "lines": [leg if visit.number > 1 else "The start", *lines_on(route, visit)],
            }
        )
    left_out = [
        {"name": v.stop.name, "place": route.place_of(v.stop)[::-1], "lines": lines_on(route, v)}
        for v in route.left_out
    ]
    repeated = [unwrapped(street)[:, ::-1].tolist() for street in route.repeated_streets()]
    title = route.title() + ("; red streets are passed more than once" if repeated else "")
    lines = {"line": line[:, ::-1].tolist(), "repeated": repeated}
    return {"title": title, "stops": stops, "leftOut": left_out} | lines


def write_map(
    path: Path,
    problem: TourProblem[Any],
    tour: Tour,
    *,
    stops: GivenStops | None = None,
    weight: Weight = "weight",
    constraints: Constraints | None = None,
    tiles: Any = "Esri.WorldStreetMap",
) -> None:
    """Write a web page with the route on a map.

    A click on a stop shows its leg, its times, its window and its other columns. It needs folium.
    The page loads Leaflet and the tiles from the internet.

    Parameters
    ----------
    path : str or path
    problem, tour, stops, weight, constraints
        As for `write_route`. The problem must have latitudes and longitudes.
    tiles : str, xyzservices.TileProvider, folium.TileLayer or None
        The background: a provider or its name, a layer with your own address and attribution, or
        None for a blank one. The default needs no key. ``"OpenStreetMap"`` suits only a page on
        a web server, since its servers ask for a Referer, which a page on disk does not send.

    Examples
    --------
    >>> places = nk.Points({"Ayr": (55.46, -4.63), "Oban": (56.41, -5.47)}, "haversine")
    >>> nk.write_map("route.html", places, nk.solve_tsp(places))
    """
    try:
        import folium
        from folium.template import Template
    except ImportError:
        raise ImportError(NEEDS_FOLIUM) from None
    route = Route(problem, tour, stops, weight, constraints)
    route.put_on_earth("a map")
    try:
        page: Any = folium.Map(control_scale=True, tiles=tiles)
    except ValueError:
        remedy = "for an address, pass folium.TileLayer(address, attr=attribution)"
        raise ValueError(f"tiles must name a provider, not {tiles!r}; {remedy}") from None
    page.default_js = [link for link in page.default_js if link[0] == "leaflet"]
    page.default_css = [link for link in page.default_css if link[0] == "leaflet_css"]
    layer: Any = folium.MacroElement()
    layer._template, layer.route = Template(SCRIPT), as_script_literal(data_of(route))
    page.add_child(layer)
    page.get_root().header.add_child(folium.Element(STYLE))
    write_atomically(path, page.get_root().render().encode())
