"""solve_many, in this thread and through real executors."""

from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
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
    return result.status, result.nodes, result.witness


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
