"""The manual's console sessions. Its Python examples run as doctests."""

import inspect
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import nx_kleiman as nk
from tests.processes import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SESSIONS = [
    pytest.param(session, id=page.name)
    for page in PAGES
    for session in re.findall(r"```console\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
]


def without_times(text):
    return re.sub(r'\([\d.]+ s\)|"seconds": [\d.e-]+', "", text)


@pytest.mark.skipif(sys.platform == "win32", reason="the sessions are for a Unix shell")
@pytest.mark.parametrize("session", SESSIONS)
def test_console_session(session, tmp_path):
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    for command, shown in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", session, re.MULTILINE):
        process = subprocess.run(
            command,
            shell=True,
            cwd=tmp_path,
            env=environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        assert without_times(process.stdout) == without_times(shown)


def test_the_reference_has_every_public_name():
    reference = (ROOT / "docs/reference.md").read_text(encoding="utf-8")
    assert sorted(re.findall(r"::: nx_kleiman\.(\w+)", reference)) == nk.__all__


def test_the_api_page_has_every_public_name_with_real_arguments():
    page = (ROOT / "docs/api.md").read_text(encoding="utf-8")
    assert set(nk.__all__) <= set(re.findall(r"`(\w+)[`(]", page))
    for name, arguments in re.findall(r"`(?!help)(\w+)\((.*?)\)`", page):
        shown = set(re.findall(r"(?:^|, )(\w+)", arguments))
        assert shown <= set(inspect.signature(getattr(nk, name)).parameters), name
