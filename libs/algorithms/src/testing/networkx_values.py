"""Reads calls as JSON, and prints what NetworkX gives each node; null if it raises."""

import json
import sys
from typing import Any

import networkx as nx


def values(call: dict[str, Any]) -> list[float] | None:
    graph = nx.Graph() if call["isUndirected"] else nx.DiGraph()
    graph.add_nodes_from(range(call["nodeCount"]))
    for u, v, weight in call["edges"]:
        parallel = [graph[u][v]["w"]] if graph.has_edge(u, v) else []
        merge = min if call["merge"] == "min" else sum
        graph.add_edge(u, v, w=merge([weight, *parallel]))
    try:
        scores = getattr(nx, call["name"])(graph, **call["parameters"])
    except nx.NetworkXException:
        return None
    return [scores[node] for node in graph]


if __name__ == "__main__":
    json.dump([values(call) for call in json.load(sys.stdin)], sys.stdout)
