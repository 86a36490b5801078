"""GraphML, GML and node-link JSON, which networkx parses."""

import json
import re
import warnings
from collections.abc import Callable
from typing import Any

import networkx as nx

from nx_kleiman.formats.content import Graph, Wishes, with_direction
from nx_kleiman.formats.text import Text


def parse_graphml(content: str) -> Graph:
    if "<!ENTITY" in content:
        raise ValueError("XML entities are not read")
    # The text is decoded already, whatever its declaration says.
    graph = nx.parse_graphml(re.sub(r"\A(\s*)<\?xml[^>]*\?>", r"\1", content))
    for _, _, data in graph.edges(data=True):
        data.update(graph.graph.get("edge_default", {}) | data)
    declared = len(re.findall(r"<(?:\w+:)?node[\s>/]", content))
    if len(graph) > declared:
        raise ValueError("an edge names a node that is not declared")
    return graph


def parse_gml(content: str) -> Graph:
    graph = nx.parse_gml(content.split("\n"), label="id")
    labels = dict(graph.nodes(data="label"))
    if None in labels.values() or len(set(labels.values())) < len(graph):
        return graph
    for _, data in graph.nodes(data=True):
        del data["label"]
    return nx.relabel_nodes(graph, labels)


def parse_json(content: str) -> Graph:
    data: Any = json.loads(content)
    key = "links" if "links" in data else "edges"
    graph = nx.node_link_graph(data, edges=key)
    if len(graph) != len(data["nodes"]):
        raise ValueError("a node is declared twice, or an edge names one that is not declared")
    return graph


PARSERS: dict[str, Callable[[str], Graph]] = {
    "graphml": parse_graphml,
    "gml": parse_gml,
    "json": parse_json,
}


def read_document(text: Text, wishes: Wishes) -> Graph:
    try:
        with warnings.catch_warnings(action="ignore"):
            graph = PARSERS[str(wishes.format)](text.content)
    except MemoryError:
        raise
    except Exception as error:  # these parsers raise nearly every kind on a bad file
        cause = f"{error} is missing" if isinstance(error, KeyError) else str(error)[:200]
        place = re.search(r"line (\d+)|at \((\d+),", cause)
        line = min(int(place[1] or place[2]), text.last_line()) if place else None
        raise text.error(line, f"this is not valid {wishes.format}: {cause}") from None
    return with_direction(graph, wishes.directed)
