"""solve_many, in this thread and through real executors."""

import os
import random
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor
from itertools import count, islice
from multiprocessing import get_context

import igraph
import networkx as nx
import pytest

import nx_kleiman as nk
from tests.oracles import random_graph


@pytest.fixture(scope="module", params=["none", "threads", "processes", "dask"])
def executor(request):
    if request.param == "none":
        yield None
    elif request.param == "dask":
        from distributed import Client, LocalCluster

        options = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": None}
        with LocalCluster(host="127.0.0.1", **options) as cluster, Client(cluster) as client:
            yield client.get_executor()
    elif request.param == "threads":
        with ThreadPoolExecutor(2) as pool:
            yield pool
    else:
        with ProcessPoolExecutor(2, get_context("spawn")) as pool:
            yield pool


def outcome(result):
    return (
        result.status,
        result.nodes,
        result.witness,
        result.reason,
        result.solved_by,
        result.iterations,
    )


def test_results_come_in_order(executor):
    graphs = [*map(random_graph, range(500)), igraph.Graph.Ring(5)]
    results = nk.solve_many(iter(graphs), executor=executor, path=True)
    assert list(map(outcome, results)) == [outcome(nk.solve(G, path=True)) for G in graphs]


def test_an_endless_stream_is_read_only_a_little_ahead(executor):
    made = count()
    results = nk.solve_many((nx.cycle_graph(90) for _ in made), executor=executor, in_flight=3)
    assert len(list(islice(results, 100))) == 100
    assert next(made) <= 100 + 3 * 20


def test_an_error_comes_after_the_results_before_it(executor):
    def broken():
        yield nx.cycle_graph(3)
        raise OSError("the disk failed")

    bad_graph = [nx.cycle_graph(3), nx.Graph(), nx.cycle_graph(3)]
    for graphs, error in (bad_graph, nx.NetworkXPointlessConcept), (broken(), OSError):
        results = nk.solve_many(graphs, executor=executor)
        assert next(results).status == "found"
        with pytest.raises(error):
            next(results)


def test_an_iterator_as_an_option_serves_every_graph():
    G = nx.Graph([*nx.cycle_graph(4).edges, (0, 2)])
    results = nk.solve_many([G, G], required_edges=iter([(0, 2)]))
    assert [result.status for result in results] == ["none", "none"]


def assert_same(make_graphs, executor, make_options=dict):
    there = nk.solve_many(make_graphs(), executor=executor, **make_options())
    here = nk.solve_many(make_graphs(), **make_options())
    assert list(map(outcome, there)) == list(map(outcome, here))


def test_views_dense_graphs_and_tiny_ones_give_the_same_results(executor):
    G = nx.complete_graph(9)
    graphs = [nx.subgraph_view(G, filter_node=lambda v: v % 2), G.subgraph([1, 2])]
    graphs += [nx.complete_graph(600), *(random_graph(seed, (1, 3)) for seed in range(100))]
    assert_same(lambda: graphs, executor)


def test_a_generator_may_change_one_graph_again_and_again(executor):
    def shrinking():
        G = nx.complete_graph(6)
        for edge in list(G.edges):
            G.remove_edge(*edge)
            yield G

    assert_same(shrinking, executor)


def test_nodes_that_compare_by_identity_come_back_as_themselves(executor):
    a, b, c, *_ = nodes = [object() for _ in range(5)]
    graphs = [nx.complete_graph(nodes), nx.star_graph(nodes)]

    def options():
        return {"source": b, "required_edges": [(a, c)], "start": nodes, "seed": random.Random(1)}

    assert_same(lambda: graphs, executor, options)


class Fatal(int):
    def __reduce__(self):
        return os._exit, (9,)


def test_a_worker_that_dies_gets_a_clear_error():
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        results = nk.solve_many([nx.cycle_graph(3)], executor=pool, max_iterations=Fatal(5))
        with pytest.raises(BrokenExecutor, match="a worker died"):
            next(results)


class Place:
    """Equal only to itself."""


def test_tours_from_other_processes_have_the_callers_own_labels():
    def graphs():
        G = nx.complete_graph(places)
        for seed in range(3):  # one object, changed each time
            for i, edge in enumerate(G.edges):
                G.edges[edge]["weight"] = (i + seed) ** 3 % 17
            yield G
        yield G.subgraph(places[:9])
        yield nx.star_graph(places)

    places = [Place() for _ in range(15)]
    options = {"using": nk.solve_tsp, "source": places[3], "maximize": True}
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        here, there = (nk.solve_many(graphs(), executor=e, **options) for e in (None, pool))
        for _ in range(4):
            one, other = next(here), next(there)
            assert (one.nodes, one.weight) == (other.nodes, other.weight)
        with pytest.raises(nk.NoHamiltonianCycle) as raised:
            next(there)
    assert set(raised.value.result.witness.nodes) <= set(places)
