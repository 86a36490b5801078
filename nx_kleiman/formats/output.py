"""Files that are written whole or not at all."""

import os
import secrets
import shutil
import sys
from contextlib import suppress

from nx_kleiman.formats.text import Path


def open_stream_at(path: Path) -> int | None:
    """Return the descriptor behind a name such as /dev/stdout. A rename would replace its file."""
    name, descriptors = os.path.abspath(path), [1, 2]
    for _ in range(40):  # links, as the system follows at most
        folder, number = os.path.split(name)
        if number.isdigit() and os.path.realpath(folder) == os.path.realpath("/dev/fd"):
            descriptors = [int(number)]
        if not os.path.islink(name):
            break
        name = os.path.join(folder, os.readlink(name))
    for descriptor in descriptors:
        with suppress(OSError):
            if os.path.samestat(os.fstat(descriptor), os.stat(path)):
                for stream in filter(None, (sys.stdout, sys.stderr)):
                    stream.flush()
                return descriptor
    return None


def write_atomically(path: Path, data: bytes) -> None:
    """Write beside the target, then rename."""
    if (descriptor := open_stream_at(path)) is not None:
        with open(descriptor, "wb", closefd=False) as stream:
            stream.write(data)
        return
    if os.path.exists(path) and not os.path.isfile(path):  # a pipe or a device
        with open(path, "wb") as stream:
            stream.write(data)
        return
    target = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(target), f".nx-kleiman-{secrets.token_hex(8)}")
    try:
        with open(draft, "xb") as stream:
            stream.write(data)
        if os.path.exists(target):
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fsdecode(path)) from None
    finally:
        if os.path.exists(draft):
            os.unlink(draft)
