"""A pytest plugin for networkx's own tests: it counts the backend's calls."""

from collections import Counter

import pytest

from nx_kleiman._info import get_info
from nx_kleiman.backend import interface

EXPECTED_FAILURES = {
    "test_TSP_incomplete_graph_short_path": "it pins a path that ours is shorter than",
    "test_asadpour_tsp": "it pins three walks, and ours is another",
    "test_failure_of_costs_too_high_when_iterations_low": "it asks for a poor tour",
}
calls = Counter()


def count_calls(name):
    function = getattr(interface, name)

    def counted(*args, **kwargs):
        calls[name] += 1
        return function(*args, **kwargs)

    setattr(interface, name, counted)


def pytest_collection_modifyitems(items):
    for name in get_info()["functions"]:
        count_calls(name)
    for item in items:
        if item.name in EXPECTED_FAILURES:
            item.add_marker(pytest.mark.xfail(reason=EXPECTED_FAILURES[item.name], strict=True))


def pytest_terminal_summary(terminalreporter):
    for name, count in calls.items():
        terminalreporter.write_line(f"backend calls of {name}: {count}")
