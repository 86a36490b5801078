"""Days that are easy, or plainly too full, are not given up on."""

import warnings
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import nx_kleiman as nk


@pytest.mark.parametrize("time_limit", [None, 0])
@pytest.mark.parametrize("prize", [1, 1_000, 1e12])
@pytest.mark.parametrize(("size", "cycle"), [(17, True), (60, False)])
def test_optional_stops_are_left_out_whatever_their_prize(size, cycle, prize, time_limit, quick):
    points = nk.Points(np.random.default_rng(size).random((size, 2)))
    rules = nk.Constraints(
        prizes=dict.fromkeys(range(1, size), prize),
        windows=dict.fromkeys(range(size), (0, 2)),
        service=0.1,
    )
    tour = nk.solve_tsp(points, source=0, cycle=cycle, constraints=rules, time_limit=time_limit)
    assert 5 < len(tour.nodes) < size and tour.times[-1] <= 2


def jobs(count, seed):
    """Changeovers between six families. Each job is due at the end of a shift."""
    rng = np.random.default_rng(seed)
    family, service = rng.integers(0, 6, count), rng.integers(10, 60, count)
    changeover = (rng.integers(10, 60, (6, 6)) * (1 - np.eye(6, dtype=int)))[family][:, family]
    starts = np.cumsum([0, *(service[:-1] + changeover.diagonal(1))])
    windows = {job: (0, 480 * (1 + int(start) // 480)) for job, start in enumerate(starts)}
    return changeover, nk.Constraints(windows=windows, service=dict(enumerate(service.tolist())))


@pytest.fixture
def quick(monkeypatch):
    monkeypatch.setattr("nx_kleiman.solvers.constrained.portfolio.SMALL_STEPS_PER_VERTEX", 20_000)


@pytest.mark.parametrize("seed", range(3))
def test_jobs_that_are_in_time_by_their_due_dates(seed, quick):
    changeover, rules = jobs(200, seed)
    tour = nk.solve_tsp(changeover, cycle=False, source=0, constraints=rules)
    assert tour.weight < 0.7 * changeover.diagonal(1).sum()


def test_many_stops_with_one_due_date_come_first():
    points = nk.Points(4 * np.random.default_rng(0).random((3_000, 2)))
    rules = nk.Constraints(windows={v: [(v / 100, 40), (90, 200)] for v in range(5, 3_000, 5)})
    assert len(nk.solve_tsp(points, source=0, constraints=rules, time_limit=0).nodes) == 3_001


@pytest.mark.parametrize("size", [60, 3_000])
def test_a_day_that_is_too_full(size):
    points = nk.Points(np.random.default_rng(0).random((size, 2)))
    rules = nk.Constraints(windows={0: (480, 720)}, service=5, duration=0)
    with pytest.raises(nk.NoHamiltonianCycle, match=f"at least {5 * (size - 2):g} .* leave 235"):
        nk.solve_tsp(points, source=0, constraints=rules)


def test_a_day_that_is_just_full():
    points = nk.Points(np.random.default_rng(0).random((48, 2)))
    rules = nk.Constraints(windows={0: (480, 720)}, service=5, duration=0)
    assert nk.solve_tsp(points, source=0, constraints=rules, time_limit=0).times[-1] == 720


@pytest.mark.parametrize("size", [12, 60])
def test_as_many_stops_as_fit(size, quick):
    points = nk.Points(np.random.default_rng(0).random((size, 2)))
    rules = nk.Constraints(windows={0: (0, 45)}, service=5, duration=0.01, allow_skipping=True)
    reports = []
    tour = nk.solve_tsp(points, constraints=rules, progress=reports.append)
    assert (len(tour.nodes), len(tour.skipped), tour.prize) == (9, size - 8, None)
    assert tour.objective == tour.weight < 3 and tour.optimal == (size == 12)
    assert all(0 <= report.weight < 12 for report in reports if report.weight)


def test_allowing_to_skip_costs_nothing_where_all_fit(quick):
    points = nk.Points(np.random.default_rng(0).random((40, 2)))
    tour = nk.solve_tsp(points, constraints=nk.Constraints(allow_skipping=True))
    assert tour.skipped == [] and tour.weight < 1.03 * nk.solve_tsp(points).weight


def test_allow_skipping_is_refused_where_it_means_nothing():
    with pytest.raises(ValueError, match="allow_skipping"):
        nk.solve(nx.petersen_graph(), constraints=nk.Constraints(allow_skipping=True))
    with pytest.raises(TypeError, match="allow_skipping"):
        nk.Constraints(allow_skipping="no")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("cycle", [True, False])
@pytest.mark.parametrize("rules", [{}, {"windows": {7: (0, 150)}}, {"allow_skipping": True}])
@pytest.mark.parametrize("size", [9, 40])
@pytest.mark.parametrize("solve", [nk.solve_tsp, nk.solve_walk])
def test_the_stop_that_is_added_at_noon(solve, size, rules, cycle):
    rng, G = np.random.default_rng(size), nx.complete_graph(size)
    nx.set_edge_attributes(G, {edge: int(rng.integers(50, 99)) for edge in G.edges}, "weight")
    planned = [3, *(v for v in rng.permutation(size).tolist() if v not in (3, 7))]
    options = {"cycle": cycle, "source": 3, "constraints": nk.Constraints(**rules)}
    tour = solve(G, initial=planned, time_limit=0, **options)
    assert [v for v in tour.nodes[:size] if v != 7] == planned
    orders = ([*planned[:i], 7, *planned[i:], *[3] * cycle] for i in range(1, size))
    in_time = (
        o
        for o in orders
        if "windows" not in rules or nx.path_weight(G, o[: o.index(7) + 1], "weight") <= 150
    )
    assert tour.weight == min(nx.path_weight(G, order, "weight") for order in in_time)


def test_an_initial_that_breaks_a_rule_is_a_hint():
    points = nk.Points([(x, 0) for x in range(20)])
    options = {"cycle": False, "source": 0, "time_limit": 0, "initial": range(20)}
    tour = nk.solve_tsp(points, constraints=nk.Constraints(before=[(6, 5)]), **options)
    assert tour.nodes == [0, 1, 2, 3, 4, 6, 5, *range(7, 20)]
    with pytest.warns(nk.InputWarning, match="initial is not used"):
        nk.solve_tsp(points, required_edges=[(2, 9)], **options)


@pytest.mark.parametrize("is_walk", [False, True])
def test_clock_times_beside_weights_of_no_stated_pace_get_a_warning(is_walk, tmp_path):
    file = tmp_path / "day.csv"
    file.write_text("name,x,y,opens,closes\na,0,0,8:00,9:00\nb,0,30,8:00,9:00\n")
    day = nk.read_tsp(file, columns={"earliest": "opens", "latest": "closes"})

    def times(duration):
        if not is_walk:
            return nk.solve_tsp(day, constraints=nk.Constraints(duration=duration)).times
        rules = replace(day.constraints, duration=duration)
        road = nx.Graph([("a", "b", {"weight": 30})])
        return nk.solve_walk(road, source="a", constraints=rules).times

    with pytest.warns(nk.InputWarning, match="taken as minutes"):
        assert times(None) == [480, 510, 540]
    with warnings.catch_warnings(action="error"):
        assert times(0.5) == [480, 495, 510]


@pytest.mark.parametrize("minimize", ["finish", "duration"])
def test_of_equally_quick_routes_the_lightest_is_taken(minimize, quick):
    """Every order that has stop 1 last ends at the same time."""
    points = nk.Points([(0, 0), (1, 0), *((0, 1 + y / 40) for y in range(38))])
    windows = {0: (0, 300), 1: [(-5, 0.5), (100, 200)], 2: (None, 2)}
    rules = nk.Constraints(windows=windows, minimize=minimize)
    tour = nk.solve_tsp(points, constraints=rules)
    assert tour.objective == pytest.approx(101 if minimize == "finish" else 100)
    assert tour.weight < 5.25
