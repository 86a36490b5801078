"""The command `nx-kleiman`: arguments in, text out."""

import io
import os
import sys
import traceback
from collections.abc import Sequence
from importlib import import_module

from nx_kleiman.cli.arguments import build_parser
from nx_kleiman.cli.report import Exit, complain


def main(arguments: Sequence[str] | None = None) -> int:
    options = build_parser().parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        # Loaded here, so that --help is quick and Ctrl-C during the imports is quiet.
        status: Exit = import_module(f"{__name__}.{options.module}").run(options)
        sys.stdout.flush()
    except BrokenPipeError:
        # Python flushes once more when it ends.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return Exit.CLOSED_PIPE
    except KeyboardInterrupt:
        return complain("interrupted", Exit.INTERRUPTED)
    except MemoryError:
        return complain("gave up: out of memory", Exit.GAVE_UP)
    except OSError as error:
        cause = f"{error.filename}: {error.strerror}" if error.filename else str(error)
        return complain(cause, Exit.BAD_INPUT)
    except ValueError as error:
        return complain(str(error), Exit.BAD_INPUT)
    except Exception:  # Python's own status for this, 1, would say "proved none"
        traceback.print_exc()
        return Exit.BUG
    return status
