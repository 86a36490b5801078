"""What a reader is told, and what it returns."""

from __future__ import annotations

import codecs
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from nx_kleiman.argument_types import MetricName
from nx_kleiman.formats.catalogue import COLUMN_ROLES, FORMATS, HEADERS, RULE_ROLES
from nx_kleiman.inputs.points import known_metric
from nx_kleiman.inputs.tsp_instance import TspInstance

Graph = Any  # a networkx graph of any class
ROLE_SPELLINGS = {"latitude": "lat", "longitude": "lon", "source": "from", "target": "to"}


@dataclass
class ReadOptions:
    """The caller's settings, checked. None leaves one to the file."""

    for_tsp: bool = False
    format: str | None = None
    directed: bool | None = None
    weight: str | None = None
    decimal: str | None = None
    columns: dict[str, str] = field(default_factory=dict)  # a heading or a number for each role
    rule_columns: dict[str, str] = field(default_factory=dict)  # split off from those
    metric: MetricName | None = None
    missing: str | None = None
    header: str | None = None
    encoding: str | None = None
    is_for_stops: bool = False  # its rules are read once the places are tied to nodes
    maximize: bool = False  # of a matrix's two directions, made one, the heavier counts
    multigraph: bool = False  # the caller wants one, whatever the file has

    def __post_init__(self) -> None:
        choices = {"format": FORMATS, "decimal": ("point", "comma"), "header": HEADERS}
        for name, allowed in choices.items():
            if (value := getattr(self, name)) is not None and value not in allowed:
                raise ValueError(f"{name} must be one of {list(allowed)}, not {value!r}")
        if self.metric is not None:
            self.metric = known_metric(self.metric)
        if self.encoding is not None:
            try:
                "a".encode(codecs.lookup(self.encoding).name)
            except (LookupError, UnicodeError):
                raise ValueError(f"the encoding {self.encoding!r} is not known") from None
        self.rule_columns |= {
            role: name for role, name in self.columns.items() if role in RULE_ROLES
        }
        self.columns = {role: name for role, name in self.columns.items() if role not in RULE_ROLES}
        if self.weight is None:
            self.weight = self.columns.get("weight")

    @property
    def keeps_parallel_edges(self) -> bool:
        return self.multigraph or self.for_tsp


def parsed_columns(columns: str | Mapping[str, str | int] | None) -> dict[str, str]:
    """Return the columns' roles, from a mapping or from text such as ``name=A,lat=B,lon=C``."""
    if isinstance(columns, str):
        pieces: list[str] = []
        for piece in columns.split(","):
            if pieces and "=" not in piece:  # a comma within a heading
                pieces[-1] += "," + piece
            else:
                pieces.append(piece)
        columns = {role: heading for role, _, heading in (piece.partition("=") for piece in pieces)}
    requested = {}
    for spelling, heading in (columns or {}).items():
        role = ROLE_SPELLINGS.get(spelling.strip().lower(), spelling.strip().lower())
        if role not in COLUMN_ROLES or not str(heading).strip():
            roles = ", ".join(COLUMN_ROLES)
            raise ValueError(
                f"columns must be ROLE=COLUMN with a role of {roles}, not {spelling!r}"
            )
        requested[role] = str(heading).strip()
    pairs = [
        pair for pair in ({"lat", "lon"}, {"x", "y"}, {"from", "to"}) if pair & requested.keys()
    ]
    if len(pairs) > 1 or (pairs and not pairs[0] <= requested.keys()):
        raise ValueError("columns must name one whole pair: lat and lon, x and y, or from and to")
    return requested


@dataclass
class FileContent:
    """A file's content, and for a person, where in the file it came from."""

    content: Graph | TspInstance
    origin: str = ""  # such as "from columns 1 and 2"
    weight_name: str | None = None  # the column or attribute that gave a graph its weights
