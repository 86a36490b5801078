"""Files that are written whole or not at all."""

import os
import secrets
import shutil

from nx_kleiman.formats.text import Path


def write_whole(path: Path, data: bytes) -> None:
    """Write beside the target, then rename."""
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
