"""What a problem can ask for.

Each solver and each reduction lists its features, so a new one is refused until it is listed. The
sets below hold no rule: whoever handles a rule names it.
"""

from enum import StrEnum


class Feature(StrEnum):
    """Something that a problem asks beyond any cycle in a complete, undirected graph."""

    MISSING_EDGES = "missing edges"
    DIRECTION = "direction"
    PATH = "path"
    REQUIRED_EDGES = "required edges"
    TOUCHING_REQUIRED_EDGES = "required edges that share a vertex"
    WEIGHTS = "weights"
    MAXIMIZE = "maximize"
    OPTIONAL_VERTICES = "optional vertices"
    PARALLEL_EDGES = "a choice between lighter and faster edges"
    WALK = "repeated visits"
    EDGE_STOPS = "edges to serve"
    TURNS = "turn costs"
    LEAST_TIME = "the finish or the duration as objective"
    # The rules.
    PRECEDENCE = "before"
    POSITIONS = "positions"
    GROUPS = "groups"
    PRIZES = "prizes"
    BUDGET = "budget"
    TIME_WINDOWS = "time windows"
    SEVERAL_WINDOWS = "several windows for one stop"
    SOURCES = "a choice of sources"


CYCLE_FEATURES = frozenset(
    {
        Feature.MISSING_EDGES,
        Feature.DIRECTION,
        Feature.REQUIRED_EDGES,
        Feature.TOUCHING_REQUIRED_EDGES,
    }
)
PATH_FEATURES = CYCLE_FEATURES | {Feature.PATH}
LIGHT_TOUR_FEATURES = PATH_FEATURES | {Feature.WEIGHTS}
TOUR_FEATURES = LIGHT_TOUR_FEATURES | {Feature.MAXIMIZE}
WALK_FEATURES = frozenset({Feature.WALK, Feature.DIRECTION, Feature.PATH, Feature.WEIGHTS})
