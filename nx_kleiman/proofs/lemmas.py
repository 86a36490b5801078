"""Check a clausal proof, in which each lemma follows by unit propagation: DRAT without its RAT."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from nx_kleiman.proofs.formula import Clause, Formula
from nx_kleiman.proofs.question import require


class Propagator:
    """Each clause is watched at its first two literals, and looked at only if one becomes false."""

    def __init__(self) -> None:
        self.true: set[int] = set()
        self.trail: list[int] = []  # the same literals, in order
        self.watching: dict[int, list[Clause]] = defaultdict(list)
        self.is_refuted = False

    def add(self, literals: Iterable[int]) -> None:
        """Add a clause."""
        clause = [literal for literal in dict.fromkeys(literals) if -literal not in self.true]
        if len(clause) < 2:
            self.is_refuted = self.is_refuted or not clause or self.conflicts(clause)
        else:
            self.watching[clause[0]].append(clause)
            self.watching[clause[1]].append(clause)

    def implies(self, lemma: Sequence[int]) -> bool:
        """Return whether a lemma follows: making all its literals false leads to a conflict."""
        kept = len(self.trail)
        follows = self.conflicts([-literal for literal in lemma])
        self.true.difference_update(self.trail[kept:])
        del self.trail[kept:]
        return follows

    def conflicts(self, literals: list[int]) -> bool:
        """Return whether unit propagation from these literals reaches a conflict."""
        done = len(self.trail)
        if not all(map(self.make_true, literals)):
            return True
        while done < len(self.trail):
            if not self.visit_clauses(-self.trail[done]):
                return True
            done += 1
        return False

    def make_true(self, literal: int) -> bool:
        """Assign a literal. Return False if it is false already."""
        if -literal in self.true:
            return False
        if literal not in self.true:
            self.true.add(literal)
            self.trail.append(literal)
        return True

    def visit_clauses(self, false: int) -> bool:
        """Visit the clauses that watch a literal that is now false. Return False at a conflict.

        Each watches another literal instead, or else its last one must be true.
        """
        clauses, true, is_consistent = self.watching.pop(false, []), self.true, True
        for clause in clauses:
            if clause[0] == false:
                clause[0], clause[1] = clause[1], false
            if is_consistent and clause[0] not in true:
                for i in range(2, len(clause)):
                    if -clause[i] not in true:
                        clause[1], clause[i] = clause[i], false
                        break
                else:
                    is_consistent = self.make_true(clause[0])
            self.watching[clause[1]].append(clause)
        return is_consistent


def check_lemmas(formula: Formula, lemmas: Iterable[Sequence[int]]) -> None:
    """Raise `InvalidProof` unless the lemmas refute the formula by unit propagation."""
    propagator = Propagator()
    for clause in formula.clauses:
        propagator.add(clause)
    for number, lemma in enumerate(lemmas, 1):
        if propagator.is_refuted:
            return
        is_known = all(type(x) is int and 0 < abs(x) <= formula.variables for x in lemma)
        require(is_known and propagator.implies(lemma), f"lemma {number} does not follow")
        propagator.add(lemma)
    require(propagator.is_refuted, "the lemmas end in no contradiction")
