"""The types of the public arguments. They go by structure, so no library need be imported."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, Protocol, SupportsIndex, TypeAlias, TypeVar

if TYPE_CHECKING:  # the standard TypeVar has a default only from Python 3.13 on
    import typing_extensions

    NodeT = typing_extensions.TypeVar("NodeT", default=Any)
else:
    NodeT = TypeVar("NodeT")
Node_co = TypeVar("Node_co", covariant=True)


class NetworkxGraph(Protocol[Node_co]):
    """Any networkx graph. Its nodes' type becomes that of the answer."""

    def __iter__(self) -> Iterator[Node_co]: ...
    def is_multigraph(self) -> bool: ...


class IgraphGraph(Protocol):
    def vcount(self) -> Any: ...


class RustworkxGraph(Protocol):
    def node_indices(self) -> Any: ...


class SparseArray(Protocol):
    def count_nonzero(self) -> Any: ...


class Array(Protocol):
    """A numpy array, a DataFrame or the like."""

    def __array__(self) -> Any: ...


class Cities(Protocol):
    """`Points`, a `Matrix` or a `TspInstance`."""

    @property
    def nodes(self) -> list[Any]: ...


class RandomState(Protocol):
    """Python's or numpy's generator of random numbers."""

    def random(self) -> Any: ...


Graph: TypeAlias = NetworkxGraph[NodeT] | IgraphGraph | RustworkxGraph | SparseArray
Table: TypeAlias = Array | Sequence[Any] | Mapping[Any, Any] | SparseArray
TourProblem: TypeAlias = Graph[NodeT] | Table | Cities
Weight: TypeAlias = Hashable | Callable[[Any, Any, Any], Any] | Sequence[Any] | Array
Seed: TypeAlias = SupportsIndex | RandomState | None
Method: TypeAlias = Literal["kleiman", "exact"]
Start: TypeAlias = Literal["greedy", "random", "complement"] | Iterable[Hashable]
OwnMetric: TypeAlias = Literal["euclidean", "manhattan", "chebyshev", "cosine", "haversine"]
TsplibMetric: TypeAlias = Literal[
    "EUC_2D", "EUC_3D", "MAN_2D", "MAN_3D", "MAX_2D", "MAX_3D",
    "CEIL_2D", "ATT", "GEO", "GEOM", "XRAY1", "XRAY2",
]  # fmt: skip
ScipyMetric: TypeAlias = Literal[
    "braycurtis", "canberra", "correlation", "dice", "hamming", "jaccard", "jensenshannon",
    "mahalanobis", "matching", "rogerstanimoto", "russellrao", "seuclidean", "sokalsneath",
    "sqeuclidean", "yule",
]  # fmt: skip
MetricName: TypeAlias = OwnMetric | TsplibMetric | ScipyMetric | Literal["cityblock", "minkowski"]
