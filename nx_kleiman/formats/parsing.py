"""Guards round the parsers of other libraries."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from nx_kleiman.formats.text import FileFormatError, Text


@contextmanager
def parsed_by_library(text: Text, title: str) -> Iterator[None]:
    """Turn a library parser's errors, which are of nearly every kind, into ours."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (MemoryError, FileFormatError):
        raise
    except Exception as error:
        cause = f"{error} is missing" if isinstance(error, KeyError) else str(error)[:200]
        place = re.search(r"[Ll]ine (\d+)|at \((\d+),", cause)
        line = min(int(place[1] or place[2]), text.last_line()) if place else None
        raise text.error(line, f"this is not valid {title}: {cause}") from None


def plain_xml(content: str) -> str:
    """Return XML that is safe to parse.

    Without its declaration, since the text is decoded already, whatever that says.
    """
    if "<!ENTITY" in content:  # a few of which can unfold into gigabytes
        raise ValueError("XML entities are not read")
    return re.sub(r"\A(\s*)<\?xml[^>]*\?>", r"\1", content)
