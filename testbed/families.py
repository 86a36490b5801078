"""Families of graphs, for the tests and the benchmarks."""

import random

import networkx as nx

import nx_kleiman as nk

GADGET = [*nx.utils.pairwise(range(1, 10)), (1, 6), (4, 9)]
FAMILIES = {
    "3-out": lambda n, seed: nk.k_out_graph(n, 3, seed),
    "cubic": lambda n, seed: nx.random_regular_graph(3, n, seed),
    "Boll": nk.boll_graph,
    "2-in-2-out": lambda n, seed: nk.k_in_k_out_digraph(n, 2, seed),
    "Frieze": nk.frieze_digraph,
}


def knight_graph(rows, columns):
    G = nx.empty_graph((r, c) for r in range(rows) for c in range(columns))
    jumps = (1, 2), (2, 1), (1, -2), (2, -1)
    G.add_edges_from(
        [((r, c), (r + dr, c + dc)) for r, c in G for dr, dc in jumps if (r + dr, c + dc) in G]
    )
    return G


def flower_snark(n):
    """Not Hamiltonian for odd n."""
    G = nx.Graph((("a", i), (leaf, i)) for i in range(n) for leaf in "bcd")
    nx.add_cycle(G, [("b", i) for i in range(n)])
    nx.add_cycle(G, [(leaf, i) for leaf in "cd" for i in range(n)])
    return G


def coxeter_graph():
    G = nx.Graph(((0, i), (step, i)) for i in range(7) for step in (1, 2, 3))
    G.add_edges_from(((step, i), (step, (i + step) % 7)) for i in range(7) for step in (1, 2, 3))
    return G


def glued(seed):
    """Cubic graphs, some with no cycle, joined at two nodes, two edges or three edges."""
    rng = random.Random(seed)
    G = nx.random_regular_graph(3, 14, seed=seed)
    for _ in range(rng.randint(1, 3)):
        part = nx.petersen_graph() if rng.random() < 0.15 else nx.random_regular_graph(3, 12, rng)
        (a, b), offset = rng.choice(list(G.edges)), max(G) + 1
        G = nx.union(G, nx.convert_node_labels_to_integers(part, offset))
        c, d = offset, next(iter(G[offset]))
        match rng.randrange(3):
            case 0:
                G.remove_edges_from([(a, b), (c, d)])
                G.add_edges_from([(a, c), (b, d)])
            case 1:
                G = nx.relabel_nodes(G, {c: a, d: b})
            case 2:
                G.add_edges_from(list(zip(G[a], G[c], strict=False)))
                G.remove_nodes_from([a, c])
    return G


def hard_graph():
    """Far too hard for every solver: the pigeonhole principle, hidden in triangles.

    A bipartite graph with unequal sides has no cycle. Nodes of degree 3 that are blown up into
    triangles change nothing about that, but the graph is then no longer bipartite.
    """
    rng = random.Random(0)
    left = [(v, corner) for v in range(201) for corner in range(3)]
    right = [(v, corner) for v in range(201, 401) for corner in range(3)]
    G = nx.Graph(((v, corner), (v, (corner + 1) % 3)) for v, corner in left + right)
    G.add_edges_from(zip(rng.sample(left, len(right)), right, strict=True))
    return G


def two_cycles_digraph(size):
    D = nx.cycle_graph(size, nx.DiGraph)
    nx.add_cycle(D, random.Random(size).sample(range(size), size))
    return D


def gadget_graph(count, seed):
    """Gadgets of nine nodes, each with ten edges to ten others. About half have a cycle."""
    rng, ports = random.Random(seed), [1, 3, 7, 9]
    G = nx.Graph(((i, a), (i, b)) for i in range(count) for a, b in GADGET)
    free = [rng.sample(2 * ports + rng.sample(ports, 2), 10) for _ in range(count)]
    joined = nx.random_regular_graph(10, count, rng).edges
    G.add_edges_from(((i, free[i].pop()), (j, free[j].pop())) for i, j in joined)
    return G


def shuffled(edges, kind, seed):
    edges = list(edges)
    random.Random(seed).shuffle(edges)
    return nx.convert_node_labels_to_integers(kind(edges))


def one_way(lattice, share, seed):
    """Both arcs of each edge, less a share of them, with one Hamiltonian cycle put back."""
    rng, G = random.Random(seed), shuffled(lattice.edges, nx.Graph, seed)
    arcs = {arc for arc in G.to_directed().edges if rng.random() >= share}
    arcs.update(nx.utils.pairwise(nk.hamiltonian_cycle(G, seed=seed)))
    return shuffled(sorted(arcs), nx.DiGraph, seed)


def two_cycles(size, seed):
    rng = random.Random(seed)
    orders = [rng.sample(range(size), size) for _ in range(2)]
    arcs = [arc for order in orders for arc in nx.utils.pairwise(order, cyclic=True)]
    return shuffled(arcs, nx.DiGraph, seed)


def honeycomb(rows, columns, seed):
    return shuffled(nx.hexagonal_lattice_graph(rows, columns).edges, nx.Graph, seed)
