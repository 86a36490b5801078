"""Draw the pictures of the README and the manual."""

import math
import random
from pathlib import Path
from tempfile import TemporaryDirectory

import networkx as nx
import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

import nx_kleiman as nk
from benchmarks.common import PICTURES, data_folder
from nx_kleiman.cli import main
from nx_kleiman.drawing.canvas import EDGE, NODE, ROUTE, WITNESS
from nx_kleiman.formats.routes.stops import Stop
from testbed.families import knight_graph


def gallery():
    figure = Figure(figsize=(12, 4.2), layout="constrained")
    left, middle, right = figure.subplots(1, 3)
    knights = knight_graph(8, 8)
    nk.draw(knights, nk.hamiltonian_cycle(knights), left).set_title("A knight's tour")
    points = nk.Points(np.random.default_rng(0).random((2_000, 2)))
    nk.draw(points, nk.solve_tsp(points).nodes, middle).set_title("A tour of 2,000 points")
    board = nx.grid_2d_graph(9, 9)
    nk.draw(board, nk.solve(board).witness, right)
    right.set_title("No cycle: 40 nodes separate 41")
    figure.savefig(PICTURES / "gallery.png", dpi=90)


def towns():
    places = {"Perth": (56.40, -3.43), "Oban": (56.41, -5.47), "Ayr": (55.46, -4.63)}
    places |= {"Inverness": (57.48, -4.22), "Dundee": (56.46, -2.97), "Stirling": (56.12, -3.94)}
    points = nk.Points(places, "haversine")
    ax = Figure(figsize=(4.6, 5.6), layout="constrained").add_subplot()
    nk.draw(points, nk.solve_tsp(points), ax).figure.savefig(PICTURES / "towns.png", dpi=90)


def street_route():
    """Twelve random corners of central Helsinki. The streets are © OpenStreetMap contributors."""
    streets = nk.read_tsp(data_folder() / "streets/helsinki-drive.graphml.gz")
    corners = sorted(max(nx.strongly_connected_components(streets.problem), key=len))
    stops = nk.Stops()
    for corner in random.Random(4).sample(corners, 12):
        names = [
            name
            for *_, name in streets.problem.edges(corner, data="name")
            if name and "[" not in name
        ]
        stops.append(Stop(min(names, default="Side street"), corner))
    ax = nk.draw(streets, nk.solve_walk(streets.problem, stops.nodes), stops=stops)
    ax.text(
        1, 0, "© OpenStreetMap contributors", transform=ax.transAxes, ha="right", va="top", size=8
    )
    ax.figure.savefig(PICTURES / "streets.png", dpi=85)


def small_axes(count=1):
    return Figure(figsize=(4.2 * count, 4.2), layout="constrained").subplots(1, count)


def save(ax, name):
    ax.figure.savefig(PICTURES / f"{name}.png", dpi=80)


def rules():
    places = {"home": (0, 0), "bank": (4, 0), "cafe": (8, 1), "deli": (8, 5), "farm": (3, 12)}
    town = nk.Points(places | {"gym": (1, 4)}, "EUC_2D")
    for name, stated in {
        "before": {"before": [("deli", "bank"), ("bank", "farm")]},
        "windows": {"windows": {"deli": (None, 10), "gym": (40, 45)}, "service": 1},
        "prizes": {"prizes": {"bank": 2, "cafe": 3, "deli": 3, "farm": 5, "gym": 1}, "budget": 24},
        "groups": {"groups": [("cafe", "deli"), ("farm", "gym")]},
    }.items():
        tour = nk.solve_tsp(town, source="home", constraints=nk.Constraints(**stated))
        save(nk.draw(town, tour, small_axes()), name)


def repair():
    G, axes = nx.grid_2d_graph(8, 8), small_axes(2)
    H = nk.PseudoCycle(G, nk.hamiltonian_cycle(G))
    edge = (3, 3), H.successor((3, 3))
    nk.draw(G, [*H.order, H.order[0]], axes[0]).set_title("The red edge is removed")
    axes[0].plot(*np.transpose(edge), color=WITNESS, linewidth=4)
    G.remove_edge(*edge)
    H.repair(edge)
    nk.draw(G, [*H.order, H.order[0]], axes[1]).set_title("After repair")
    save(axes[1], "repair")


def tutorials():
    G = nx.random_geometric_graph(60, radius=2, seed=1)
    for u, v in G.edges:
        G[u][v]["weight"] = math.dist(G.nodes[u]["pos"], G.nodes[v]["pos"])
    for ax, backend in zip(small_axes(2), ["networkx", "kleiman"], strict=True):
        tour = nx.approximation.christofides(G, backend=backend)
        ax.plot(*np.transpose([G.nodes[v]["pos"] for v in tour]), "o-", color=ROUTE, markersize=4)
        ax.set_title(f"{backend}: {nx.path_weight(G, tour, 'weight'):.2f}")
        ax.set_axis_off()
    save(ax, "swap")
    board = knight_graph(5, 5)
    ax = nk.draw(board, nk.solve(board).witness, small_axes())
    save(ax, "knights")
    page = (PICTURES.parent / "tutorials.md").read_text(encoding="utf-8")
    with TemporaryDirectory() as folder:
        table = Path(folder, "day.csv")
        table.write_text(page.split("printf '")[1].split("'")[0].replace("\\n", "\n"))
        columns = "earliest=Opens,latest=Closes,service=Minutes"
        main(
            [
                "tsp",
                str(table),
                "--columns",
                columns,
                "--speed",
                "20",
                "--plot",
                str(PICTURES / "day.png"),
            ]
        )


def every_street():
    streets = nk.read_graph(data_folder() / "streets/helsinki-drive.graphml.gz", weight="length")
    G = streets.subgraph(max(nx.strongly_connected_components(streets), key=len)).copy()
    ax = nk.draw(G, nk.solve_walk(G, required_edges=G.edges, either_way=True), weight="length")
    ax.text(1, 0, "© OpenStreetMap contributors", transform=ax.transAxes, ha="right", size=8)
    save(ax, "every-street")


def draw_circle(ax, move, chords):
    angles = 2 * np.pi * np.arange(len(move.order)) / len(move.order)
    place = dict(zip(move.order, np.c_[np.sin(angles), np.cos(angles)], strict=True))
    arcs = set(nx.utils.pairwise(move.order, cyclic=True)) - set(move.pseudo_arcs)
    for pairs, style in (
        (sorted(arcs), {"color": EDGE, "label": "arcs of the graph"}),
        (move.pseudo_arcs, {"color": WITNESS, "linestyle": ":", "label": "pseudo-arcs"}),
        (chords, {"color": ROUTE, "label": "chords of the move"}),
    ):
        ax.add_collection(
            LineCollection([(place[u], place[v]) for u, v in pairs], linewidth=2.5, **style)
        )
    ax.scatter(*np.transpose(list(place.values())), color=NODE, s=20, zorder=3)
    for node, point in place.items():
        ax.text(*1.12 * point, node, ha="center", va="center")
    ax.set(xlim=(-1.25, 1.25), ylim=(-1.25, 1.25), aspect="equal")
    ax.set_axis_off()


def one_move():
    moves, rules = [], nk.Rules(look_ahead=False)
    nk.run_kleiman(nk.k_out_graph(20, 3, seed=1), rules=rules, start="random", on_move=moves.append)
    before, after = next(
        (before, after)
        for before, after in nx.utils.pairwise(moves)
        if after.kind == "three_cycle" and len(after.pseudo_arcs) < 8 and len(after.added) == 3
    )
    figure = Figure(figsize=(9, 5.4), layout="constrained")
    axes = figure.subplots(1, 2)
    for ax, move, chords, title in zip(
        axes, (before, after), (after.added, []), ("Before", "After"), strict=True
    ):
        draw_circle(ax, move, chords)
        ax.set_title(f"{title} an admissible 3-cycle: {len(move.pseudo_arcs)} pseudo-arcs")
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    figure.savefig(PICTURES / "move.png", dpi=90)


if __name__ == "__main__":
    gallery()
    one_move()
    towns()
    street_route()
    rules()
    repair()
    tutorials()
    every_street()
