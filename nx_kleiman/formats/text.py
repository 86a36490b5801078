"""From a file, a gzip file or standard input to numbered lines of text."""

import codecs
import io
import math
import os
import re
import shlex
import sys
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, suppress
from functools import partial
from itertools import chain

from nx_kleiman.inputs import limits

Path = str | os.PathLike[str]
CHUNK = 1 << 16
BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class FileFormatError(ValueError):
    """A bad file. The message names the file, the line and the cause."""


def located(name: str, line: int | None, cause: str, unit: str = "line") -> str:
    """Return a message on one line, with the file and the line before it."""
    place = name if line is None else f"{name}, {unit} {line}"
    return " ".join(f"{place}: {cause}".splitlines())


def warn(message: str) -> None:
    from nx_kleiman import errors  # it loads networkx, which `filter` seldom needs

    errors.warn(message)


def fault(name: str, line: int | None, cause: str) -> FileFormatError:
    """Return an error that names the file and the line."""
    return FileFormatError(located(name, line, cause))


def as_flag(flag: str, value: str) -> str:
    """Return a flag as it can be pasted into a shell."""
    return f"{flag} {shlex.quote(value[:200])}".strip()


def quoted(text: str) -> str:
    """Quote a piece of the file for a message."""
    return repr(text if len(text) <= 40 else text[:40] + "…")


def name_of(path: Path) -> str:
    """Return a file's name for messages."""
    return "standard input" if path == "-" else os.fsdecode(path)


def read_chunks(path: Path) -> Iterator[bytes]:
    """Yield the bytes of a file, unpacked if they are gzip."""
    with ExitStack() as stack:
        if path == "-" and sys.stdin is None:
            raise fault(name_of(path), None, "it is closed")
        stream = sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb"))
        head = stream.read(4)
        # `read1` returns what a pipe has so far.
        rest = iter(partial(getattr(stream, "read1", stream.read), CHUNK), b"")
        chunks = chain([head], rest)
        yield from unpack(chunks, name_of(path)) if head[:2] == b"\x1f\x8b" else chunks


def unpack(chunks: Iterable[bytes], name: str) -> Iterator[bytes]:
    """Yield the content of gzip data.

    Unlike the gzip module, this knows how much it has read, and so can spot a bomb.
    """
    unpacker = zlib.decompressobj(wbits=31)
    packed = unpacked = 0
    for data in chunks:
        packed += len(data)
        # A file may be several gzip members in a row, with zeros between them.
        while data := data.lstrip(b"\0") if unpacker.eof else data:
            if unpacker.eof:
                unpacker = zlib.decompressobj(wbits=31)
            try:
                chunk = unpacker.decompress(data, 16 * CHUNK)
            except zlib.error as error:
                raise fault(name, None, f"the gzip data is damaged ({error})") from None
            data = unpacker.unused_data if unpacker.eof else unpacker.unconsumed_tail
            unpacked += len(chunk)
            if unpacked > limits.max_unpacked(packed):
                cause = f"it unpacks to over {limits.MAX_UNPACKING_RATIO} times its size"
                raise fault(name, None, f"{cause}; if that is right, unpack it first")
            yield chunk
    if not unpacker.eof:
        raise fault(name, None, "the gzip data is cut off")


def marked_encoding(head: bytes) -> str | None:
    """Return the encoding that the first bytes give away."""
    for mark, encoding in BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return encoding
    zeros = [byte == 0 for byte in head[:4]]
    if zeros == [False, True, False, True]:
        return "utf-16-le"
    return "utf-16-be" if zeros == [True, False, True, False] else None


def is_mostly_utf8(data: bytes | bytearray) -> bool:
    """Read in a code page, such a file would have all its accents garbled."""
    text = data.decode("utf-8", "replace")
    return len(text) - len(text.encode("ascii", "ignore")) > 2 * text.count("\ufffd")


def declared_encoding(head: bytes) -> str | None:
    """Return the encoding that an XML file states, unless its bytes contradict that."""
    stated = re.match(rb"""<\?xml[^>]*encoding=["']([\w-]+)""", head)
    try:
        name = stated[1].decode() if stated else None
        return name if name and "<?xml".encode(name) == b"<?xml" else None
    except (LookupError, UnicodeError):
        return None


def decode(data: bytes | bytearray, name: str, encoding: str | None) -> str:
    """Decode a file, in the given encoding or the likeliest."""
    if stated := encoding or marked_encoding(bytes(data[:4])):
        try:
            return data.decode(stated).removeprefix("\ufeff")
        except UnicodeError:
            raise fault(name, None, f"it is not {stated} text, or is damaged or cut off") from None
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError as error:
        line = 1 + data.count(b"\n", 0, error.start)
    with suppress(UnicodeError):
        if declared := declared_encoding(bytes(data[:200])):
            return data.decode(declared)
    if is_mostly_utf8(data):
        raise fault(name, line, "this line is not UTF-8, as the others are")
    cause = "this is not UTF-8, and is read as Windows-1252"
    warn(located(name, line, f"{cause}; if names look wrong, say --encoding cp1251 or the like"))
    try:
        return data.decode("cp1252")
    except UnicodeDecodeError:
        return data.decode("latin-1")


def read_bytes(path: Path) -> bytearray:
    """Read a file, and unpack it if it is compressed."""
    too_large = fault(name_of(path), None, f"a file may have {limits.MAX_BYTES:,} bytes at most")
    if path != "-" and os.path.getsize(path) > limits.MAX_BYTES:
        raise too_large
    data = bytearray()
    for chunk in read_chunks(path):
        data += chunk
        if len(data) > limits.MAX_BYTES:
            raise too_large
        if b"\0" * 8 in chunk and not data.startswith(b"PK"):
            break  # it is no text, and its beginning says what else it is
    return data


def stream_blocks(path: Path, size: int) -> Iterator[tuple[int, str]]:
    """Yield a file in blocks.

    Whole lines, about so many characters at a time, with the number of the first.

    A file of any length takes bounded memory, and a pipe's lines come as soon as they are written.
    """
    chunks = read_chunks(path)
    head = b""
    while len(head) < 4 and (chunk := next(chunks, None)) is not None:
        head += chunk
    decoder = codecs.getincrementaldecoder(marked_encoding(head) or "utf-8")("replace")
    newlines = io.IncrementalNewlineDecoder(decoder, translate=True)
    pieces = chain(map(newlines.decode, chain([head], chunks)), ending(newlines))
    number, length = 1, 0
    unfinished: list[str] = []
    for piece in pieces:
        for start in range(0, len(piece), size):
            finished, line_end, rest = piece[start : start + size].rpartition("\n")
            if line_end:
                yield number, "".join([*unfinished, finished, line_end])
                number, unfinished, length = number + finished.count("\n") + 1, [], 0
            unfinished.append(rest)
            length += len(rest)
            check_line_length(name_of(path), number, length)


def ending(decoder: io.IncrementalNewlineDecoder) -> Iterator[str]:
    """Yield what a decoder still holds at the end of its input, as a whole line."""
    yield decoder.decode(b"", final=True) + "\n"


def check_line_length(name: str, line: int, length: int) -> None:
    if length > limits.MAX_LINE_LENGTH:
        raise fault(name, line, f"a line may have {limits.MAX_LINE_LENGTH:,} characters at most")


class Text:
    """A whole file as text, with Unix line ends."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.content = ""
        self.data = b""  # of a file that is no text
        self.unit = "line"  # what the numbers in messages count

    def decode(self, data: bytes | bytearray, encoding: str | None = None) -> None:
        """Set the content from bytes."""
        if b"\0" * 8 in data:
            raise self.error(None, "it is not a text file")
        self.content = decode(data, self.name, encoding).replace("\r\n", "\n").replace("\r", "\n")
        self.content = self.content.rstrip("\x1a")  # the end-of-file mark of DOS
        if "\0" in self.content:
            raise self.error(self.line_at(self.content.index("\0")), "it is not a text file")
        if not self.content or self.content.isspace():
            raise self.error(1, "the file is empty")

    @property
    def suffix(self) -> str:
        return os.path.splitext(self.name.lower().removesuffix(".gz"))[1]

    def line_at(self, offset: int) -> int:
        """Return the number of the line with this character."""
        return 1 + self.content.count("\n", 0, offset)

    def last_line(self) -> int:
        """Return the number of the last line."""
        return self.line_at(len(self.content.rstrip()))

    def raw_lines(self) -> Iterator[tuple[int, str]]:
        """Yield every line with its number, split a block at a time."""
        start, number = 0, 1
        while start < len(self.content):
            stop = self.content.find("\n", start + CHUNK)
            stop = len(self.content) if stop < 0 else stop
            lines = self.content[start:stop].split("\n")
            check_line_length(self.name, number + len(lines) - 1, len(lines[-1]))
            yield from enumerate(lines, number)
            start, number = stop + 1, number + len(lines)

    def lines(self) -> Iterator[tuple[int, str]]:
        """Yield the lines that are not blank, stripped."""
        return ((number, bare) for number, line in self.raw_lines() if (bare := line.strip()))

    def error(self, line: int | None, cause: str) -> FileFormatError:
        """Return an error about a line."""
        return FileFormatError(located(self.name, line, cause, self.unit))

    def warn(self, line: int | None, cause: str) -> None:
        """Warn about a line."""
        warn(located(self.name, line, cause, self.unit))

    def mark_of_no_edge(self, missing: str | None) -> float | None:
        """Return the number that the caller says is no edge; inf for "none" or any other word."""
        try:
            return None if missing is None else float(missing.replace(",", "."))
        except ValueError:
            return math.inf

    def integer(self, line: int, word: str, what: str) -> int:
        """Parse an integer."""
        if len(word) <= 30 and word.isascii() and word.removeprefix("-").isdigit():
            return int(word)
        raise self.error(line, f"{what} must be an integer, not {quoted(word)}")

    def number(self, line: int, word: str, what: str) -> float:
        """Return an int if it is written as one. Never NaN."""
        try:
            value = float(word)
            if value == value and "_" not in word:
                return int(word) if len(word) <= 30 and word.lstrip("+-").isdigit() else value
        except ValueError:
            pass
        raise self.error(line, f"{what} must be a number, not {quoted(word)}")

    def node(self, line: int, word: str, count: int) -> int:
        """Return a node's number, from 1 to count."""
        node = self.integer(line, word, "a node")
        if not 1 <= node <= count:
            raise self.error(line, f"node {node} is out of the range 1 to {count}")
        return node

    def node_count(self, line: int, word: str) -> int:
        """Parse a declared number of nodes, and refuse one that the file cannot hold."""
        count = self.integer(line, word, "the number of nodes")
        if cause := limits.node_count_fault(count, len(self.content)):
            raise self.error(line, cause)
        return count
