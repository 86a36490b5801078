"""Damage the sample files at random. At length: ``python -m tests.formats.fuzzing COUNT``."""

import gzip
import io
import random
import re
import sys
import tempfile
import warnings
import zipfile
from collections import Counter
from pathlib import Path

import nx_kleiman as nk
from nx_kleiman.formats.catalogue import FORMATS
from nx_kleiman.formats.text import FileFormatError
from tests.formats.samples import (
    CORNER_ROWS,
    GRAPHS,
    MAPS,
    OTHERS,
    TOUR,
    TOURS,
    TSPLIB,
    WINDOWS,
    workbook,
)

SAMPLES = GRAPHS | TOURS | TSPLIB | MAPS | OTHERS | WINDOWS | {"box.tour": TOUR}
WORKBOOK = workbook(CORNER_ROWS)
FLAGS = {
    "format": list(FORMATS),
    "header": ["names", "counts", "none"],
    "columns": ["from=1,to=2", "lat=2,lon=3", "x=1,y=1", "name=1", "weight=3"],
    "metric": ["haversine", "EUC_3D", "manhattan"],
    "missing": [0, "none"],
    "directed": [True, False],
}
WORDS = [
    *b"0 1 -1 -2 7 2000000000 1e999 -inf inf nan 1,5 1.000,5 0x1 1_0".split(),
    *b"- # % , ; : ~ { } [ ] EOF".split(),
    *(
        b"",
        b" ",
        b"\n",
        b"\r",
        b"\t",
        b'"',
        b"\0",
        b"\xff\xfe",
        b"9" * 400,
        "²".encode(),
        "٣".encode(),
    ),
    *b"x y lat lon source weight p e a DIMENSION EDGE_DATA_SECTION EXPLICIT GEO sep=;".split(),
]


def damaged(data, rng):
    for _ in range(rng.choice([1, 1, 2, 3, 6])):
        pieces = re.split(rng.choice([rb"([\s,:]+)", rb"(\n)", rb"(.)"]), data)
        i, j = rng.randrange(len(pieces)), rng.randrange(len(pieces))
        match rng.randrange(7):
            case 0:
                del pieces[i:]
            case 1:
                del pieces[i : i + rng.randint(1, 3)]
            case 2:
                pieces.insert(i, pieces[j])
            case 3:
                pieces[i], pieces[j] = pieces[j], pieces[i]
            case 4:
                pieces[i] = rng.randbytes(1)
            case _:
                pieces[i] = rng.choice(WORDS)
        data = b"".join(pieces)
    return data


def damaged_workbook(rng):
    """One member is damaged, so that the archive round it stays whole."""
    with (
        zipfile.ZipFile(io.BytesIO(WORKBOOK)) as whole,
        zipfile.ZipFile(out := io.BytesIO(), "w") as copy,
    ):
        victim = rng.choice([name for name in whole.namelist() if name.startswith("xl/")])
        for name in whole.namelist():
            copy.writestr(
                name, damaged(whole.read(name), rng) if name == victim else whole.read(name)
            )
    return out.getvalue()


def fuzz(folder, count):
    """Anything but a result or our own error is raised."""
    outcomes = Counter()
    for seed in range(count):
        rng = random.Random(seed)
        name = rng.choice(list(SAMPLES))
        data = SAMPLES[name].encode()
        data = damaged(gzip.compress(data, mtime=0) if seed % 50 == 0 else data, rng)
        if seed % 100 == 1:
            name, data = "book.xlsx", rng.choice([damaged_workbook(rng), damaged(WORKBOOK, rng)])
        (path := folder / name).write_bytes(data)
        read = nk.read_tour if name == "box.tour" else rng.choice([nk.read_graph, nk.read_tsp])
        flags = rng.sample(list(FLAGS), seed % 3 if seed % 4 == 0 and name != "box.tour" else 0)
        options = {flag: rng.choice(FLAGS[flag]) for flag in flags}
        try:
            with warnings.catch_warnings(action="error"):
                warnings.simplefilter("ignore", nk.InputWarning)
                read(path, **options)
            outcomes["read"] += 1
        except FileFormatError as error:
            assert name in str(error) and "\n" not in str(error)
            outcomes["refused"] += 1
        except Exception as error:
            error.add_note(f"seed {seed}, {read.__name__}, {options}: {data!r}")
            raise
    return outcomes


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        print(dict(fuzz(Path(temporary), int(sys.argv[1]))))
