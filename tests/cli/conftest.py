from pathlib import Path

import pytest

from nx_kleiman.cli import main
from tests.formats.samples import GRAPHS, TOURS, TSPLIB


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, text in (GRAPHS | TOURS | TSPLIB | {"star.txt": "0 1\n0 2\n0 3\n"}).items():
        Path(name).write_text(text, encoding="utf-8")
    return lambda line: (main(line.split()), *capsys.readouterr())
