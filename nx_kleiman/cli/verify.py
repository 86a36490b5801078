"""The command `verify`: check a proof file against a graph file."""

from argparse import Namespace

import nx_kleiman as nk
from nx_kleiman.cli.one_file import read
from nx_kleiman.cli.report import Exit, say
from nx_kleiman.formats.files import fixed_edges
from nx_kleiman.formats.proof_files import Proof, read_proof
from nx_kleiman.summaries.sentences import printable, word_for


def run(options: Namespace) -> Exit:
    """Run the `verify` command."""
    graph, description = read(options, with_weights=False)
    if not options.quiet:
        say(description)
    try:
        proof = read_proof(options.proof, list(graph))
        ends = {"source": proof.source, "target": proof.target}
        nk.verify(graph, proof.claim, path=proof.path, required_edges=fixed_edges(graph), **ends)
    except nk.InvalidProof as error:
        print(printable(f"The proof does not hold: {error}."))
        return Exit.NONE
    fixed = " through the file's fixed edges" if fixed_edges(graph) else ""
    print(f"The proof holds: {statement_of(proof)}{fixed}.")
    return Exit.FOUND


def statement_of(proof: Proof) -> str:
    """Return what a proof claims, in words, since its file chooses the question."""
    words = "there is no" if isinstance(proof.claim, nk.Witness) else "there is a"
    words += " Hamiltonian path" if proof.path else " Hamiltonian cycle"
    for preposition, end in ("from", proof.source), ("to", proof.target):
        if proof.path and end is not None:
            words += f" {preposition} {word_for(end)}"
    return words
