"""The caller's `Constraints`, beside those of a file. Older pickles look for the class here."""

from dataclasses import replace

from nx_kleiman.model.rules.constraints import Constraints


def combined(stated: Constraints | None, asked: Constraints | None) -> Constraints | None:
    """Return a file's rules and the caller's together, or None if neither has any."""
    if not isinstance(asked, Constraints | None):
        raise TypeError(f"constraints must be nk.Constraints, not {type(asked).__name__}")
    if stated is None or asked is None or asked is stated:
        only = asked or stated
        return only if only and only.stated() else None
    changes = {name: getattr(asked, name) for name in asked.stated()}
    for name in set(changes).intersection(stated.stated()) - {"before"}:
        if name == "duration" or changes[name] != getattr(stated, name):
            raise ValueError(f"both the instance and constraints state {name}; replace one")
    changes["before"] = *stated.before, *asked.before
    kept = {name: getattr(stated, name) for name in stated.stated()}
    return replace(asked, **kept | changes)


def only_order(constraints: Constraints | None, advice: str) -> Constraints | None:
    """Return rules that a Hamiltonian cycle or path can take, or None if there are none."""
    rules = combined(None, constraints)
    if rules and (
        others := [name for name in rules.stated() if name not in ("before", "positions")]
    ):
        raise ValueError(f"{' and '.join(others)}: not supported without weights; {advice}")
    return rules
