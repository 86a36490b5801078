"""Check a witness of any kind."""

from nx_kleiman.proofs.formula import Formula
from nx_kleiman.proofs.lemmas import check_lemmas
from nx_kleiman.proofs.question import Question, require
from nx_kleiman.proofs.witnesses import CHECKS, forced_edges_contradict
from nx_kleiman.results import Witness


def formula_of(question: Question, witness: Witness) -> Formula:
    """Return the formula that a witness's lemmas refute."""
    formula = Formula(question, witness.nodes)
    for nodes in witness.sets:
        formula.add_cut(nodes)
    return formula


def check_witness(question: Question, witness: Witness) -> None:
    """Raise `InvalidProof` unless the witness proves "none"."""
    has_its_parts = all(node in question.G for node in witness.nodes)
    has_its_parts &= all(question.G.has_edge(u, v) for u, v in witness.edges)
    require(has_its_parts, "the witness has a node or an edge that the graph lacks")
    if len(question.G) <= 2:
        require(not question.has_answer_by_trial(), "there is an answer")
    elif witness.kind == "order":
        require(question.is_order_circular(witness.nodes), "its nodes are no circle of the order")
    elif witness.kind == "refutation":
        check_lemmas(formula_of(question, witness), witness.lemmas)
    elif witness.kind == "contraction":
        require(forced_edges_contradict(question), "the forced edges lead to no contradiction")
    else:
        is_proof = witness.kind not in ("group", "windows")
        require(is_proof, "this witness only names the nodes whose rules conflict")
        require(witness.kind in CHECKS, f"the kind of witness {witness.kind!r} is not known")
        holds = witness.nodes and CHECKS[witness.kind](question, witness.nodes)
        require(holds, f"its nodes do not make a witness of the kind {witness.kind!r}")
