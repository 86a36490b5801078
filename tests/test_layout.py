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
    level = {name: i for i, row in enumerate(rows) for name in re.findall(r"`(\w+)", row)}
    assert len(level) > 15
    for path in (ROOT / "nx_kleiman").rglob("*.py"):
        own = path.relative_to(ROOT / "nx_kleiman").parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("nx_kleiman."):
                assert own.startswith("__") or level[own] <= level[node.module.split(".")[1]], path
