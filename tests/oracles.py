"""Brute force and checks in plain networkx. They share no code with the package."""

import random
from fractions import Fraction
from itertools import pairwise

import networkx as nx


def all_orders(G, path=False, source=None, target=None, required=()):
    """Every Hamiltonian path, or closed cycle from the first node, in both directions."""
    nodes = list(G)

    def extend(order):
        if len(order) == len(nodes):
            yield order
        for node in G.adj[order[-1]]:
            if node not in order:
                yield from extend([*order, node])

    firsts = nodes[:1] if not path else nodes if source is None else [source]
    for first in firsts:
        for order in extend([first]):
            walk = order if path else [*order, first]
            if target in (None, walk[-1]) and is_walk(G, walk) and uses(G, walk, required):
                yield walk


def exists(G, **question):
    return next(all_orders(G, **question), None) is not None


def exact_weight(G, walk):
    return sum(Fraction(G[u][v]["weight"]) for u, v in pairwise(walk))


def lightest_weight(G, path=False):
    """The exact weight of the best tour, by sets of visited nodes, in fractions."""
    first = next(iter(G))
    unit = Fraction(1, 2**1074)  # of which every float is a whole multiple
    step = {(u, v): int(exact_weight(G, [u, v]) / unit) for u in G for v in G[u]}
    best = {(frozenset([v]), v): 0 for v in (G if path else [first])}
    for _ in range(len(G) - 1):
        longer = {}
        for (visited, last), weight in best.items():
            for v in G[last].keys() - visited:
                state, total = (visited | {v}, v), weight + step[last, v]
                longer[state] = min(total, longer.get(state, total))
        best = longer
    return unit * min(
        weight + (0 if path else step[last, first])
        for (_, last), weight in best.items()
        if path or G.has_edge(last, first)
    )


def is_walk(G, walk):
    if len(walk) == 3 and walk[0] == walk[2] and not G.is_directed():
        return G.number_of_edges(walk[0], walk[1]) >= 2
    return all(G.has_edge(u, v) for u, v in pairwise(walk))


def uses(G, walk, required):
    steps = set(pairwise(walk))
    return all((u, v) in steps or (not G.is_directed() and (v, u) in steps) for u, v in required)


def assert_answer(G, nodes, path=False, source=None, target=None, required=()):
    assert len(nodes) == len(G) + (not path) and set(nodes) == set(G)
    assert path or nodes[0] == nodes[-1]
    assert source in (None, nodes[0]) and target in (None, nodes[-1])
    assert is_walk(G, nodes) and uses(G, nodes, required)


def assert_result(G, result, **question):
    """The result agrees with brute force, and its answer or witness holds."""
    assert result.status == ("found" if exists(G, **question) else "none")
    if result.status == "found":
        assert_answer(G, result.nodes, **question)
    elif result.witness is not None:
        assert_witness(G, result.witness, **question)
    assert result.witness is not None or result.solved_by != "witness"


def assert_witness(G, witness, path=False, source=None, target=None, required=()):
    simple = nx.DiGraph(G) if G.is_directed() else nx.Graph(G)
    simple.remove_edges_from(list(nx.selfloop_edges(simple)))
    undirected, nodes = simple.to_undirected(), set(witness.nodes)
    ends = {source, target} - {None} if path else set()
    match witness.kind:
        case "degree" if G.is_directed():
            assert any(
                all(degree(v) == 0 for v in nodes) and len(nodes | {end} - {None}) > path
                for degree, end in ((simple.in_degree, source), (simple.out_degree, target))
            )
        case "degree":
            assert all(simple.degree(v) < 2 for v in nodes) and len(nodes | ends) > 2 * path
        case "disconnected":
            assert 0 < len(nodes) < len(G) and not nx.node_boundary(undirected, nodes)
        case "unreachable":
            u, v = witness.nodes
            assert not nx.has_path(G, u, v) and (not path or u == source or v == target)
        case "incomparable":
            u, v = witness.nodes
            assert not nx.has_path(G, u, v) and not nx.has_path(G, v, u)
        case "cut_node" | "bipartite" | "separator":
            parts = nx.number_connected_components(undirected.subgraph(set(G) - nodes))
            assert nodes and parts > len(nodes) + path - len(nodes & ends)
        case "no_cycle_cover":
            assert len({w for v in nodes for w in simple.adj[v]}) + path < len(nodes)
        case "parity":
            assert not exists(G)
        case "contraction":
            assert_forced_contradiction(simple, witness.edges, path, source, target, required)
        case kind:
            raise AssertionError(f"unknown kind {kind}")


def assert_forced_contradiction(G, edges, path, source, target, required):
    """Replay the edges: each is required or forced, and in the end no cycle is possible."""
    G, given, helper = G.copy(), list(required), object()
    if path:
        G.add_edges_from([edge for v in list(G) for edge in ((helper, v), (v, helper))])
        given += [edge for edge in ((helper, source), (target, helper)) if None not in edge]
    silent = [edge for edge in G.edges if helper in edge]  # a witness does not list these
    if G.is_directed():
        own = [((v, "in"), (v, "out")) for v in G]
        given, edges, silent, arcs = (
            [((u, "out"), (v, "in")) for u, v in group] for group in (given, edges, silent, G.edges)
        )
        G, given = nx.Graph(own + arcs), own + given
    chosen = nx.empty_graph(G)
    chosen.add_edges_from(given)

    def usable(v):
        free = [w for w in G[v] if chosen.degree(w) < 2 and not chosen.has_edge(v, w)]
        closes = chosen.number_of_edges() == len(G) - 1
        return [w for w in free if closes or not nx.has_path(chosen, v, w)]

    def is_forced(u, v):
        return any(
            chosen.degree(a) < 2 and b in usable(a) and chosen.degree(a) + len(usable(a)) <= 2
            for a, b in ((u, v), (v, u))
        )

    def is_impossible():
        return any(len(cycle) < len(G) for cycle in nx.cycle_basis(chosen)) or any(
            degree > 2 or (degree < 2 and degree + len(usable(v)) < 2)
            for v, degree in chosen.degree
        )

    for edge in [*edges, None]:
        while forced := next((edge for edge in silent if is_forced(*edge)), None):
            chosen.add_edge(*forced)
        if is_impossible():
            return
        assert edge is not None and (chosen.has_edge(*edge) or is_forced(*edge))
        chosen.add_edge(*edge)


def random_graph(seed, sizes=(1, 9)):
    """A small graph of any class, with loops and parallel edges."""
    rng = random.Random(seed)
    G = rng.choice([nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])()
    size = rng.randint(*sizes)
    G.add_nodes_from(rng.sample(range(size), size))
    for _ in range(round(size * rng.uniform(1.5, 4) * (1 + G.is_directed() / 2))):
        G.add_edge(rng.randrange(size), rng.randrange(size))
    return G


def questions_for(G, seed):
    """A cycle, paths with each kind of ends, and one of each through required edges."""
    rng = random.Random(seed)
    u, v = rng.sample(list(G), 2) if len(G) > 1 else list(G) * 2
    yield {}
    yield {"path": True}
    yield {"path": True, "source": u}
    yield {"path": True, "target": v}
    yield {"path": True, "source": u, "target": v}
    edges = [(a, b) for a, b in G.edges() if a != b]
    required = rng.sample(edges, min(len(edges), rng.randint(1, 4)))
    yield {"source": u, "required": required}
    yield {"path": True, "target": rng.choice([None, v]), "required": required}


def as_options(question):
    """A question as keywords of `solve`."""
    return {{"required": "required_edges"}.get(key, key): value for key, value in question.items()}


def from_first(order, first):
    i = order.index(first)
    return order[i:] + order[:i]


def product(order, *cycles):
    """The cyclic order times a permutation, from the same node on; None unless it is one cycle."""
    successor = dict(pairwise([*order, order[0]]))
    image = {u: v for cycle in cycles for u, v in pairwise([*cycle, cycle[0]])}
    walk = order[:1]
    while (following := successor[image.get(walk[-1], walk[-1])]) != order[0]:
        walk.append(following)
    return walk if len(walk) == len(order) else None


def rotated(order, a, x):
    turned = from_first(order, a)
    i = turned.index(x)
    return from_first([a, *turned[i:0:-1], *turned[i + 1 :]], order[0])
