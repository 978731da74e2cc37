"""Turns a result of any shape into JSON values, refusing one that is too large."""

import math
from collections.abc import Iterable, Mapping
from numbers import Integral, Real
from typing import Any

import networkx as nx
from nodes import Node
from refusal import RefusalError

LARGEST_EXACT_INTEGER = 2**53 - 1


class TooLargeError(RefusalError):
    def __init__(self, limit: int) -> None:
        super().__init__(
            f"the result has more than {limit} values (GRAPH_OLAP_MAX_NETWORKX_VALUES). "
            "Narrow it with the function's parameters, or select fewer nodes."
        )


class Encoder:
    """Counts as it goes, so that an endless generator is stopped at the limit."""

    def __init__(self, limit: int) -> None:
        self._limit = limit
        self._count = 0

    def encode(self, value: Any) -> Any:
        self._count += 1
        if self._count > self._limit:
            raise TooLargeError(self._limit)
        if value is None or isinstance(value, bool | str):
            return value
        if isinstance(value, Integral):
            whole = int(value)
            return whole if abs(whole) <= LARGEST_EXACT_INTEGER else str(whole)
        if isinstance(value, Real):
            return float(value) if math.isfinite(value) else None
        return self._collection(value)

    def _collection(self, value: Any) -> Any:
        if isinstance(value, nx.Graph):
            return self._graph(value)
        if isinstance(value, nx.reportviews.NodeView | nx.reportviews.OutEdgeView):
            return self.encode(list(value))
        if isinstance(value, Mapping):
            return self._mapping(value)
        if isinstance(value, set | frozenset):
            return sorted((self.encode(member) for member in value), key=str)
        if isinstance(value, Iterable):
            return [self.encode(member) for member in value]
        if hasattr(value, "item"):  # A NumPy scalar.
            return self.encode(value.item())
        raise RefusalError(
            f"the result holds a {type(value).__name__}, which JSON cannot carry. "
            "Choose a function that returns numbers, nodes or edges."
        )

    def _mapping(self, mapping: Mapping[Any, Any]) -> Any:
        if all(isinstance(key, str | Real) for key in mapping):
            return {str(key): self.encode(value) for key, value in mapping.items()}
        if all(_is_edge(key) for key in mapping):
            return [self._edge(*edge, value=value) for edge, value in mapping.items()]
        return [self.encode({"key": key, "value": value}) for key, value in mapping.items()]

    def _edge(self, source: Any, target: Any, /, **more: Any) -> Any:
        return self.encode({**more, "source": source, "target": target})

    def _graph(self, graph: Any) -> dict[str, Any]:
        encoded = {
            "directed": graph.is_directed(),
            "nodes": self.encode(list(graph)),
            "edges": [self._edge(u, v, **data) for u, v, data in graph.edges(data=True)],
        }
        node_data = {node: data for node, data in graph.nodes(data=True) if data}
        return {**encoded, "node_data": self.encode(node_data)} if node_data else encoded


def _is_edge(key: object) -> bool:
    return isinstance(key, tuple) and len(key) == 2 and all(isinstance(end, Node) for end in key)
