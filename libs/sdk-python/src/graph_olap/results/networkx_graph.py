"""Results as NetworkX graphs."""

from typing import Any

from .elements import elements_of
from .extras import require
from .lossy import warn_lossy
from .table import Table


def to_networkx(table: Table, multigraph: bool) -> Any:
    networkx = require("networkx", "to_networkx()")
    if not table.has_graph_columns:
        raise ValueError(
            "The result holds no nodes, relationships or paths. "
            "Return them whole, as in MATCH (a)-[r]->(b) RETURN a, r, b."
        )
    elements = elements_of(table)
    graph = networkx.MultiDiGraph() if multigraph else networkx.DiGraph()
    graph.add_nodes_from(elements.nodes.items())
    for key, edge in elements.edges.items():
        ends = (edge["_src"], edge["_dst"])
        if multigraph:
            graph.add_edges_from([(*ends, key, edge)])
        elif not graph.has_edge(*ends):
            graph.add_edges_from([(*ends, edge)])
    if dropped := len(elements.edges) - graph.number_of_edges():
        warn_lossy(
            f"{dropped} parallel edge(s) were left out, as a DiGraph has one for each pair of "
            "nodes. Pass multigraph=True to keep them."
        )
    return graph
