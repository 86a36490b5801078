"""The command `nx-kleiman`: arguments in, text out."""

import io
import os
import sys
import traceback
import warnings
from collections.abc import Sequence
from concurrent.futures import BrokenExecutor
from importlib import import_module

from nx_kleiman.cli.arguments import build_parser
from nx_kleiman.cli.report import Exit, complain, discard, show_warning


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status."""
    for name in "stdout", "stderr":
        if getattr(sys, name) is None:  # it was closed when the command began
            setattr(sys, name, open(os.devnull, "w"))  # noqa: SIM115
    options = build_parser().parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        # Loaded here, so that --help is quick and Ctrl-C during the imports is quiet.
        command = import_module(f"{__name__}.{options.module}")
        with warnings.catch_warnings(action="default", category=UserWarning):
            warnings.showwarning = show_warning
            status: Exit = command.run(options)
        sys.stdout.flush()
    except BrokenPipeError:
        discard(sys.stdout)
        return Exit.CLOSED_PIPE
    except KeyboardInterrupt:
        return complain("interrupted", Exit.INTERRUPTED)
    except MemoryError:
        return complain("gave up: out of memory", Exit.GAVE_UP)
    except BrokenExecutor as error:
        return complain(f"gave up: {error}", Exit.GAVE_UP)
    except OSError as error:
        cause = f"{error.filename}: {error.strerror}" if error.filename else str(error)
        return complain(cause, Exit.BAD_INPUT)
    except ValueError as error:
        return complain(str(error), Exit.BAD_INPUT)
    except Exception:  # Python's own status for this, 1, would say "proved none"
        traceback.print_exc()
        return Exit.BUG
    return status
