"""Finds the results that give each node one number, which are those that can be written back."""

import math
from array import array
from collections.abc import Iterator, Mapping, ValuesView
from dataclasses import dataclass
from itertools import chain, islice
from numbers import Integral, Real
from typing import Any

from nodes import Node, Nodes


@dataclass(frozen=True)
class NodeColumn:
    # NaN for a node that the result leaves out.
    values: "array[float]"
    is_integer: bool
    group_count: int | None = None


def look_ahead(result: Any, node_count: int) -> Any:
    """Makes a list of a generator short enough to hold one entry for each node."""
    if not isinstance(result, Iterator | ValuesView):
        return result
    entries = iter(result)
    # One that yields a table for each node is left lazy, for the size limit to stop it early.
    first = list(islice(entries, 1))
    if not all(isinstance(entry, set | frozenset) for entry in first):
        return chain(first, entries)
    head = first + list(islice(entries, node_count))
    return head if len(head) <= node_count else chain(head, entries)


def node_column(result: Any, nodes: Nodes, is_score: bool) -> NodeColumn | None:
    if isinstance(result, Mapping):
        return _from_mapping(result, nodes, is_score)
    if isinstance(result, list | tuple) and result:
        return _from_partition(result, nodes)
    return None


def _from_mapping(result: Mapping[Any, Any], nodes: Nodes, is_score: bool) -> NodeColumn | None:
    if not result and nodes.in_order:
        return None
    values = array("d", [math.nan]) * len(nodes.in_order)
    for node, value in result.items():
        if not isinstance(node, Node) or not isinstance(value, Real):
            return None
        values[nodes.numbers[node]] = float(value)
    is_whole = all(isinstance(value, Integral) for value in result.values())
    return NodeColumn(values, is_whole and not is_score)


def _from_partition(groups: list[Any] | tuple[Any, ...], nodes: Nodes) -> NodeColumn | None:
    if not all(isinstance(group, set | frozenset) for group in groups):
        return None
    members = [node for group in groups for node in group]
    covers_once = len(members) == len(set(members)) == len(nodes.in_order)
    if not covers_once or not all(isinstance(node, Node) for node in members):
        return None
    values = array("d", [math.nan]) * len(members)
    for number, group in enumerate(groups):
        for node in group:
            values[nodes.numbers[node]] = number
    return NodeColumn(values, is_integer=True, group_count=len(groups))
