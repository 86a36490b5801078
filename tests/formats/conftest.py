import json
import shlex

import pytest

from nx_kleiman.cli import main


@pytest.fixture
def file(tmp_path):
    def write(name, content):
        (path := tmp_path / name).write_bytes(
            content.encode() if isinstance(content, str) else content
        )
        return path

    return write


@pytest.fixture
def answer(file, capsys):
    """The weight or status that a command gives for a file, and its messages."""

    def run(command, name, content):
        verb, *flags = shlex.split(command)
        main([verb, str(file(name, content)), *flags, "--json"])
        out, err = capsys.readouterr()
        fields = json.loads(out or '{"status": "refused"}')
        return round(fields["weight"], 3) if "weight" in fields else fields["status"], err

    return run
