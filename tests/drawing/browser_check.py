"""The map in headless Chromium, with a local Leaflet and no network. `make test-map` runs this."""

import html
import json
import re
import subprocess
from pathlib import Path

import nx_kleiman as nk

LEAFLET = Path("/usr/share/javascript/leaflet")
NAMES = [
    "</script><b>bold",
    "{{ 7 * 7 }} {% x %}",
    "`${alert(1)}` \\ ' \"",
    "<img src=x onerror=alert(1)>",
]
CLICK_AND_REPORT = """<script>
const names = [], legs = [];
for (const stop of document.querySelectorAll(".stop")) {
  stop.click();
  const name = [...document.querySelectorAll(".leaflet-popup .name")].pop();
  names.push(name.textContent);
  legs.push(name.nextSibling.textContent);
}
const count = selector => document.querySelectorAll(selector).length;
document.title = JSON.stringify({
  names, legs, arrows: count(".arrow"), markup: count("b, img[src=x]"),
  line: document.querySelector("path.route").getTotalLength(),
});
</script>"""


def offline(page):
    page = re.sub(r'https://[^"]*/(leaflet\.(js|css))', lambda m: (LEAFLET / m[1]).as_uri(), page)
    page = re.sub(r'"https://[^"]*\{z\}[^"]*"', '"data:,"', page)
    assert not re.search(r'(src|href)="http', page)
    return page


def test_the_stops_and_the_line_are_drawn_and_names_stay_text(tmp_path):
    corners = [(60.16, 24.93), (60.18, 24.93), (60.18, 24.97), (60.16, 24.97)]
    places, path = (
        nk.Points(dict(zip(NAMES, corners, strict=True)), "haversine"),
        tmp_path / "map.html",
    )
    tour = nk.solve_tsp(places)
    nk.write_map(path, places, tour)
    path.write_text(offline(path.read_text()).replace("</html>", CLICK_AND_REPORT + "</html>"))
    flags = ["--headless", "--no-sandbox", "--disable-background-networking", "--dump-dom"]
    flags += [
        "--host-resolver-rules=MAP * ~NOTFOUND",
        "--no-proxy-server",
        f"--user-data-dir={tmp_path}",
    ]
    page = subprocess.run(
        ["chromium", *flags, path.as_uri()], capture_output=True, text=True, check=True, timeout=120
    ).stdout
    seen = json.loads(html.unescape(re.search("<title>(.*?)</title>", page)[1]))
    assert seen["names"] == [f"{i}. {name}" for i, name in enumerate(tour.nodes[:-1], 1)]
    assert all(" km from the stop before" in leg for leg in seen["legs"][1:])
    assert seen["line"] > 500 and seen["arrows"] > 4 and seen["markup"] == 0
