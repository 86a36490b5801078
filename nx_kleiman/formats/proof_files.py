"""Proof files: one JSON object with a question and its answer. Nodes go by their names as text."""

import json
import os
from dataclasses import dataclass
from typing import Any

from nx_kleiman.errors import InvalidProof
from nx_kleiman.formats.output import write_atomically
from nx_kleiman.formats.text import Path, fault, name_of, quoted, read_chunks
from nx_kleiman.proofs.checker import formula_of
from nx_kleiman.proofs.question import Question
from nx_kleiman.results import Node, Result, Witness

FORMAT, VERSION = "nx-kleiman proof", 1
MAX_BYTES = 100_000_000


@dataclass
class Proof:
    """The content of a proof file."""

    path: bool
    source: Node
    target: Node
    claim: Witness | list[Node]


def write_proof(path: Path, question: Question, result: Result) -> None:
    """Write a proof file atomically."""

    def names(nodes: Any) -> list[str]:
        return list(map(str, nodes))

    if len(set(names(question.G))) < len(question.G):
        raise fault(name_of(path), None, "two nodes have the same name, which a proof cannot hold")
    fields: dict[str, Any] = {"format": FORMAT, "version": VERSION, "path": question.path}
    for name, end in ("source", question.source), ("target", question.target):
        fields[name] = None if end is None else str(end)
    if (witness := result.witness) is None:
        fields |= {"kind": "found", "nodes": names(result.nodes)}
    else:
        fields |= {"kind": witness.kind, "nodes": names(witness.nodes), "lemmas": witness.lemmas}
        fields |= {"edges": list(map(names, witness.edges)), "sets": list(map(names, witness.sets))}
    if len(data := json.dumps(fields, separators=(",", ":")).encode()) > MAX_BYTES:
        raise fault(name_of(path), None, f"the proof is over {MAX_BYTES:,} bytes; write a .cnf")
    write_atomically(path, data + b"\n")


def write_dimacs(path: Path, question: Question, witness: Witness) -> None:
    """Write a refutation's formula, and beside it the proof as a .drat file."""

    def lines(clauses: Any) -> str:
        return "".join(" ".join(map(str, [*clause, 0])) + "\n" for clause in clauses)

    formula = formula_of(question, witness)
    header = f"p cnf {formula.variables} {len(formula.clauses)}\n"
    write_atomically(path, (header + lines(formula.clauses)).encode())
    write_atomically(drat_beside(path), lines([*filter(None, witness.lemmas), ()]).encode())


def drat_beside(path: Path) -> str:
    """Return the name of the DRAT file that goes with a proof file."""
    return os.path.splitext(os.fsdecode(path))[0] + ".drat"


def read_proof(path: Path, nodes: list[Node]) -> Proof:
    """Read a proof file about a graph with these nodes."""
    name, data = name_of(path), bytearray()
    for chunk in read_chunks(path):
        data += chunk
        if len(data) > MAX_BYTES + 1:
            raise fault(name, None, f"a proof file may have {MAX_BYTES:,} bytes at most")
    try:
        fields = json.loads(data)
    except (RecursionError, ValueError):
        raise fault(name, None, "it is not a proof file, or it is damaged") from None
    if not isinstance(fields, dict) or fields.get("format") != FORMAT:
        raise fault(name, None, "it is not a proof file")
    if fields.get("version") != VERSION:
        raise fault(name, None, f"only version {VERSION} of proof files is known to this release")
    try:
        return proof_in(fields, {str(node): node for node in nodes})
    except (KeyError, TypeError):
        raise fault(name, None, "a field is missing, or holds the wrong kind of value") from None


def proof_in(fields: dict[str, Any], node_named: dict[str, Node]) -> Proof:
    """Return the proof in a file's fields. A field of the wrong type raises `TypeError`."""

    def checked(value: Any, kind: type) -> Any:
        if not isinstance(value, kind):
            raise TypeError
        return value

    def node(name: Any) -> Node:
        if checked(name, str) not in node_named:
            raise InvalidProof(f"the graph has no node {quoted(name)}")
        return node_named[name]

    def nodes(names: Any) -> tuple[Node, ...]:
        return tuple(map(node, checked(names, list)))

    source, target = (
        None if fields[end] is None else node(fields[end]) for end in ("source", "target")
    )
    claim: Witness | list[Node] = list(nodes(fields["nodes"]))
    if checked(fields["kind"], str) != "found":
        edges, sets = (tuple(map(nodes, fields[name])) for name in ("edges", "sets"))
        if any(len(edge) != 2 for edge in edges):
            raise TypeError
        lemmas = tuple(tuple(checked(lemma, list)) for lemma in fields["lemmas"])
        pairs = tuple((u, v) for u, v in edges)
        claim = Witness(fields["kind"], nodes(fields["nodes"]), pairs, sets, lemmas)
    return Proof(checked(fields["path"], bool), source, target, claim)
