"""Small folders, and imports that run one way, in the order of the manual's table."""

import ast
import re

from tests.processes import ROOT


def test_no_folder_is_crowded():
    for folder in {path.parent for path in (ROOT / "nx_kleiman").rglob("*.py")}:
        assert len(list(folder.glob("*.py"))) <= 12, folder


def test_imports_run_down_the_table():
    manual = (ROOT / "docs/architecture.md").read_text(encoding="utf-8").split("\n## ")[0]
    rows = re.findall(r"^\| (`.*?) \|", manual, re.MULTILINE)
    names = [re.findall(r"`([\w/]+?)(?:/|\.py)`", row) for row in rows]
    level = {name.replace("/", "."): i for i, row in enumerate(names) for name in row}
    assert len(level) > 20

    def level_of(module):
        [found] = [i for name, i in level.items() if f"{module}.".startswith(f"nx_kleiman.{name}.")]
        return found

    for path in (ROOT / "nx_kleiman").rglob("*.py"):
        if path.name.startswith("__") and path.parent.name in ("nx_kleiman", "solvers"):
            continue
        own = level_of(".".join(path.relative_to(ROOT).with_suffix("").parts))
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("nx_kleiman."):
                assert own <= level_of(node.module), path


def test_the_tests_and_the_benchmarks_share_only_the_testbed():
    for folder, other in ("tests", "benchmarks"), ("benchmarks", "tests"):
        for path in (ROOT / folder).rglob("*.py"):
            assert not re.search(rf"^\s*(from|import) {other}\b", path.read_text("utf-8"), re.M), (
                path
            )
