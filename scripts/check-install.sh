#!/usr/bin/env bash
# Install the last commit in each way that users do, outside the checkout, and run it there.
set -euo pipefail
python="${PYTHON:-python3}"
checkout="$(cd "$(dirname "$0")/.." && pwd)"
scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

cat > job.py <<'PYTHON'
import sys
import warnings
from importlib.util import find_spec

import networkx as nx

with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    import nx_kleiman as nk
    from nx_kleiman.kleiman.search import algorithms

    G = nk.k_out_graph(300, 3, seed=1)
    cycle = nk.hamiltonian_cycle(G)
    assert nx.is_path(G, cycle) and sorted(cycle[1:]) == sorted(G) and cycle[0] == cycle[-1]
    assert not nk.is_hamiltonian(nx.petersen_graph())
    tour = nx.approximation.traveling_salesman_problem(nx.cycle_graph(15), backend="kleiman")
    assert len(tour) == 16

assert find_spec("Cython") is None
uncompiled = sys.argv[1] == "uncompiled"
assert algorithms.__file__.startswith(sys.prefix), algorithms.__file__
assert algorithms.__file__.endswith(".py") == uncompiled, algorithms.__file__
messages = [str(warning.message) for warning in caught]
assert sum("uncompiled" in message for message in messages) == uncompiled, messages
PYTHON

check() {  # name, what to install, "compiled" or "uncompiled"
    "$python" -m venv "$1"
    if [[ $1 == uv-* ]]; then
        tools/bin/uv pip install --quiet --no-cache --python "$1/bin/python" "$2"
    else
        "$1/bin/pip" --disable-pip-version-check install --quiet --no-compile "$2"
    fi
    "$1/bin/python" job.py "$3"
    printf '1 2\n2 3\n3 1\n' | "$1/bin/python" -W ignore "$1/bin/nx-kleiman" cycle - > /dev/null
    rm -rf "$1"
    echo "$1: runs $3"
}

git clone --quiet "$checkout" source
"$python" -m venv tools
tools/bin/pip --disable-pip-version-check install --quiet build uv
# This compiles once, from the source distribution. Every other way below takes that wheel, or
# has no compiler.
tools/bin/python -m build --outdir dist source > build.log 2>&1 || { cat build.log; exit 1; }
export CC=no-such-compiler

check pip-wheel dist/*.whl compiled & first=$!
check uv-wheel dist/*.whl compiled
wait "$first"
check uv-git "git+file://$scratch/source" uncompiled
