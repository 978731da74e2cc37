"""Builds the NetworkX graph from the columns that follow a request."""

import math
import operator
from array import array
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, BinaryIO

import networkx as nx
from nodes import Node, Nodes

MERGES: dict[str, Callable[[float, float], float]] = {"sum": operator.add, "min": min, "max": max}


@dataclass(frozen=True)
class Columns:
    offsets: "array[int]"
    targets: "array[int]"
    weights: "array[float] | None"
    properties: "list[array[float]]"


def read_columns(stream: BinaryIO, request: dict[str, Any]) -> Columns:
    def read(type_code: str, length: int) -> "array[Any]":
        column = array(type_code)
        column.fromfile(stream, length)
        return column

    node_count = len(request["keys"])
    offsets = read("I", node_count + 1)
    targets = read("I", offsets[-1])
    weights = read("d", offsets[-1]) if request["weight"] else None
    properties = [read("d", node_count) for _ in request["properties"]]
    return Columns(offsets, targets, weights, properties)


def build_graph(request: dict[str, Any], columns: Columns, nodes: Nodes, merge: str) -> Any:
    graph = nx.Graph() if request["is_undirected"] else nx.DiGraph()
    graph.add_nodes_from(nodes.in_order)
    edges = _edges(columns, nodes.in_order, request["is_undirected"])
    if columns.weights is None:
        graph.add_edges_from((source, target) for source, target, _ in edges)
    else:
        _add_weighted(graph, edges, columns.weights, request["weight"], merge)
    for described, values in zip(request["properties"], columns.properties, strict=True):
        categories = described.get("categories")
        for node, value in zip(nodes.in_order, values, strict=True):
            if not math.isnan(value):
                known = categories[int(value)] if categories else _whole_if_possible(value)
                graph.nodes[node][described["name"]] = known
    return graph


def _whole_if_possible(value: float) -> float:
    """Some functions insist on integers."""
    return int(value) if value.is_integer() else value


def _edges(
    columns: Columns, nodes: list[Node], is_undirected: bool
) -> Iterator[tuple[Node, Node, int]]:
    offsets, targets = columns.offsets, columns.targets
    for u, source in enumerate(nodes):
        for edge in range(offsets[u], offsets[u + 1]):
            # An undirected edge is stored at both its ends.
            if not is_undirected or u <= targets[edge]:
                yield source, nodes[targets[edge]], edge


def _add_weighted(
    graph: Any,
    edges: Iterator[tuple[Node, Node, int]],
    weights: "array[float]",
    name: str,
    merge: str,
) -> None:
    for source, target, edge in edges:
        if graph.has_edge(source, target):
            data = graph[source][target]
            data[name] = MERGES[merge](data[name], weights[edge])
        else:
            graph.add_edge(source, target)
            graph[source][target][name] = weights[edge]
