"""Run Python in a process of its own."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent


def python(*arguments, cwd=ROOT, input=None, **environment):
    return subprocess.run(
        [sys.executable, *map(str, arguments)],
        cwd=cwd,
        env=os.environ | environment,
        input=input,
        capture_output=True,
        text=True,
        timeout=240,
    )


def output_of(code, **options):
    process = python("-c", code, **options)
    assert process.returncode == 0 and not process.stderr, process.stderr
    return process.stdout
