"""Fixtures for the tests and for the examples in the docs."""

import os
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import settings

import nx_kleiman as nk

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
os.environ.setdefault("MPLBACKEND", "Agg")


@pytest.fixture(autouse=True)
def example_setting(request, doctest_namespace):
    """Examples see `nx` and `nk`, and write their files to an empty folder."""
    if isinstance(request.node, pytest.DoctestItem):
        doctest_namespace.update(nx=nx, nk=nk)
        request.getfixturevalue("monkeypatch").chdir(request.getfixturevalue("tmp_path"))


@pytest.fixture
def no_grace(monkeypatch):
    """A time limit ends even the work that a small input needs for an answer."""
    monkeypatch.setattr("nx_kleiman.engine.budget.GRACE_SECONDS", 0)
    monkeypatch.setattr("nx_kleiman.engine.budget.GRACE_STEPS", 0)


@pytest.fixture(scope="session")
def data():
    """The folder of public instances."""
    if not os.environ.get("NX_KLEIMAN_DATA"):
        pytest.skip("NX_KLEIMAN_DATA does not name the folder of public instances")
    return Path(os.environ["NX_KLEIMAN_DATA"]).resolve()
