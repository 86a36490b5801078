"""GraphML, GML and GEXF, which networkx parses."""

import io
import re
from collections.abc import Hashable

import networkx as nx

from nx_kleiman.formats.graphs.attributes import apply_weights
from nx_kleiman.formats.graphs.builder import with_direction
from nx_kleiman.formats.options import FileContent, Graph, ReadOptions
from nx_kleiman.formats.parsing import parsed_by_library, plain_xml
from nx_kleiman.formats.text import Text


def content_of_graph(graph: Graph, text: Text, options: ReadOptions) -> FileContent:
    """Return a graph that a library parsed, with its weights checked."""
    graph = with_direction(graph, options.directed)
    edges = [data for *_, data in graph.edges(data=True)]
    return FileContent(graph, weight_name=apply_weights(text, edges, options))


def named_by(attribute: str, graph: Graph) -> Graph | None:
    """Return the graph with that attribute for its nodes, if it tells them apart.

    Each keeps its `id`.
    """
    names = dict(graph.nodes(data=attribute))
    if not all(name not in (None, "") and isinstance(name, Hashable) for name in names.values()):
        return None
    if len(set(names.values())) < len(graph):
        return None
    for node, data in graph.nodes(data=True):
        data.setdefault("id", node)
    return nx.relabel_nodes(graph, names)


def check_declared(graph: Graph, content: str) -> None:
    """Refuse a document whose edges name more nodes than it declares."""
    if len(graph) > len(re.findall(r"<(?:\w+:)?node[\s>/]", content)):
        raise ValueError("an edge names a node that is not declared")


def read_graphml(text: Text, options: ReadOptions) -> FileContent:
    """Read GraphML."""
    with parsed_by_library(text, "GraphML"):
        graph = nx.parse_graphml(plain_xml(text.content))
        for _, _, data in graph.edges(data=True):
            data.update(graph.graph.get("edge_default", {}) | data)
        check_declared(graph, text.content)
        if all(node == f"n{i}" for i, node in enumerate(graph)):  # as igraph numbers them
            graph = named_by("name", graph) or graph
    return content_of_graph(graph, text, options)


def read_gml(text: Text, options: ReadOptions) -> FileContent:
    """Read GML."""
    with parsed_by_library(text, "GML"):
        content = re.sub(
            r"(?<=\s)NaN(?=\s)", "NAN", re.sub(r"(?<=[\s-])Inf(?=\s)", "INF", text.content)
        )
        try:
            graph = nx.parse_gml(content.split("\n"), label="id")
        except nx.NetworkXError as error:
            if "is duplicated" not in str(error) or "edge" not in str(error):
                raise
            # Only networkx itself says when a file has parallel edges.
            content = re.sub(r"\bgraph\s*\[", "graph [ multigraph 1", content, count=1)
            graph = nx.parse_gml(content.split("\n"), label="id")
        graph = named_by("label", graph) or named_by("name", graph) or graph
    return content_of_graph(graph, text, options)


def read_gexf(text: Text, options: ReadOptions) -> FileContent:
    """Read GEXF."""
    with parsed_by_library(text, "GEXF"):
        content = re.sub(
            r"(?<=//)(www\.)?gexf\.net/1\.[23](draft)?", "www.gexf.net/1.2draft", text.content
        )
        graph = nx.read_gexf(io.BytesIO(plain_xml(content).encode()))
        check_declared(graph, text.content)
        graph = named_by("label", graph) or graph
    return content_of_graph(graph, text, options)
