"""Compile every module that has a .pxd beside it; all else is in pyproject.toml."""

import multiprocessing
import os
import re
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

CHECK_BOUNDS = os.environ.get("NX_KLEIMAN_CHECK_BOUNDS") == "1"
# The Makefile installs without the kernels, and then compiles them in place.
SKIP_KERNELS = os.environ.get("NX_KLEIMAN_SKIP_KERNELS") == "1"
# Cython's memoryview code, compiled once instead of once a module.
SHARED = "nx_kleiman.kernel._shared"
STAND_IN = b"import nx_kleiman.kernel.without_cython as cython"
# No fused multiply-add: the same seed must give the same tour on every processor.
FLAGS = [] if sys.platform == "win32" else ["-O3", "-g0", "-fno-math-errno", "-ffp-contract=off"]


class BuildAllOrNothing(build_ext):
    """Fall back to the plain Python files when there is no working C compiler."""

    def run(self):
        self.parallel = os.cpu_count()
        is_for_development = self.inplace or self.editable_mode
        try:
            super().run()
        except (BaseError, CCompilerError) as error:
            if is_for_development:
                raise
            # A compiled kernel cannot call an uncompiled one, so none may stay.
            for output in self.get_outputs():
                Path(output).unlink(missing_ok=True)
            self.extensions = []
            for declarations in Path(self.build_lib).rglob("*.pxd"):
                kernel = declarations.with_suffix(".py")
                kernel.write_bytes(re.sub(rb"(?m)^import cython\b", STAND_IN, kernel.read_bytes()))
            print(f"nx-kleiman will run uncompiled: {error}", file=sys.stderr)


def extension(name, source):
    return Extension(name, [source.as_posix()], extra_compile_args=FLAGS)


def use_fork():
    """Return whether workers can safely be forked, and if so make that the way to start them."""
    if sys.platform == "linux":
        multiprocessing.set_start_method("fork", force=True)
    return sys.platform == "linux"


def translated_kernels():
    kernels = [
        extension(".".join(path.with_suffix("").parts), path.with_suffix(".py"))
        for path in sorted(Path("nx_kleiman").rglob("*.pxd"))
    ]
    return cythonize(
        [*kernels, extension(SHARED, Path(*SHARED.split(".")).with_suffix(".c"))],
        # A worker that is not forked, as by default from Python 3.14, would run this file again.
        nthreads=os.cpu_count() if use_fork() else 0,
        quiet=True,
        build_dir="build/c",
        shared_utility_qualified_name=SHARED,
        compiler_directives={
            "language_level": 3,
            # C types come from the .pxd files; the annotations are for mypy and for people.
            "annotation_typing": False,
            "infer_types": True,
            "boundscheck": CHECK_BOUNDS,
            "initializedcheck": CHECK_BOUNDS,
            "wraparound": False,
            "cdivision": True,
            "auto_pickle": False,
            "binding": False,
        },
    )


setup(
    cmdclass={"build_ext": BuildAllOrNothing},
    ext_modules=[] if SKIP_KERNELS else translated_kernels(),
)
