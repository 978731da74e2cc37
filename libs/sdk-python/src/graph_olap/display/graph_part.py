"""Reads a whole graph from an instance or, if it is too large to draw, its best-connected part."""

from collections import Counter
from collections.abc import Collection, Iterator
from typing import Any, Protocol

from graph_olap.models import Instance
from graph_olap.models.graph import EdgeTable, GraphSchema
from graph_olap.results import QueryResult
from graph_olap.results.elements import Element, Elements

NodeRef = tuple[str, int]
"""A label, and the engine's number for the node. Unlike keys, these offsets have one type."""


class Queryable(Protocol):
    instance: Instance

    def get_schema(self) -> GraphSchema: ...

    def query(self, cypher: str, parameters: dict[str, Any] | None = None) -> QueryResult: ...


def read_part(
    conn: Queryable, schema: GraphSchema, max_nodes: int, max_edges: int
) -> tuple[Elements, str]:
    """The part, and a sentence on what was left out: empty if nothing was."""
    chosen = None
    others_are_isolated = False
    if schema.total_nodes > max_nodes:
        degrees = _count_edges(conn, schema, None, max_nodes + 1)
        others_are_isolated = len(degrees) <= max_nodes
        chosen = set(degrees) if others_are_isolated else _core(conn, schema, degrees, max_nodes)
    edges = _read_edges(conn, schema, chosen, max_edges)
    nodes = list(_read_nodes(conn, schema, chosen, max_nodes))
    if chosen and not others_are_isolated:
        ends = {edge[end] for edge in edges for end in ("_src", "_dst")}
        nodes = [node for node in nodes if node["_id"] in ends]
    part = Elements({node["_id"]: node for node in nodes}, {edge["_id"]: edge for edge in edges})
    return part, _note(part, schema, others_are_isolated)


def _core(
    conn: Queryable, schema: GraphSchema, degrees: Counter[NodeRef], size: int
) -> set[NodeRef]:
    """Hubs, then the nodes most linked to them: hubs alone, like products, may share no edge."""
    hubs = {node for node, _ in degrees.most_common(size // 2)}
    linked = _count_edges(conn, schema, hubs, size).most_common()
    return hubs.union([node for node, _ in linked if node not in hubs][: size - len(hubs)])


def _count_edges(
    conn: Queryable, schema: GraphSchema, to: set[NodeRef] | None, limit: int
) -> Counter[NodeRef]:
    """The `limit` busiest nodes at each end of each type. With `to`, only edges to it count."""
    counts: Counter[NodeRef] = Counter()
    for table in schema.edge_tables:
        labels = {"a": table.from_node, "b": table.to_node}
        for end, other in ("ab", "ba"):
            cypher = (
                f"{_among(conn, other, labels[other], to)} MATCH {_pattern(table)} "
                f"RETURN {_offset(conn, end)} AS node, count(*) AS edges "
                f"ORDER BY edges DESC, node LIMIT {limit}"
            )
            rows = conn.query(cypher).rows
            counts.update({(labels[end], offset): edges for offset, edges in rows})
    return counts


def _read_nodes(
    conn: Queryable, schema: GraphSchema, chosen: set[NodeRef] | None, limit: int
) -> Iterator[Element]:
    for table in schema.node_tables:
        # A graph without edges has no best-connected part.
        match = (
            _among(conn, "n", table.label, chosen) if chosen else f"MATCH (n:{_name(table.label)})"
        )
        rows = conn.query(f"{match} RETURN n ORDER BY {_offset(conn, 'n')} LIMIT {limit}").rows
        limit -= len(rows)
        yield from (node for (node,) in rows)
        if limit == 0:
            return


def _read_edges(
    conn: Queryable, schema: GraphSchema, chosen: set[NodeRef] | None, limit: int
) -> list[Element]:
    """In the order of a hash, so that a limit thins the edges evenly, and alike on every run."""
    rows = []
    for table in schema.edge_tables:
        where = "" if chosen is None else f"WHERE {_is_among(conn, 'b', table.to_node, chosen)}"
        rows += conn.query(
            f"{_among(conn, 'a', table.from_node, chosen)} MATCH {_pattern(table)} {where} "
            f"RETURN r, {_hash(conn, 'r')} % 1000000007 AS turn ORDER BY turn LIMIT {limit}"
        ).rows
    return [edge for edge, _ in sorted(rows, key=lambda row: row[1])[:limit]]


def _among(conn: Queryable, variable: str, label: str, nodes: Collection[NodeRef] | None) -> str:
    if nodes is None:
        return ""
    where = _is_among(conn, variable, label, nodes)
    return f"MATCH ({variable}:{_name(label)}) WHERE {where} WITH {variable}"


def _is_among(conn: Queryable, variable: str, label: str, nodes: Collection[NodeRef]) -> str:
    offsets = sorted(offset for node_label, offset in nodes if node_label == label)
    return f"{_offset(conn, variable)} IN {offsets or [-1]}"


def _offset(conn: Queryable, variable: str) -> str:
    is_number = conn.instance.wrapper_type == "falkordb"
    return f"id({variable})" if is_number else f"offset(id({variable}))"


def _hash(conn: Queryable, variable: str) -> str:
    """FalkorDB has no hash function. The golden ratio of the modulus spreads numbers evenly."""
    offset = _offset(conn, variable)
    return (
        f"{offset} * 618033993" if conn.instance.wrapper_type == "falkordb" else f"hash({offset})"
    )


def _pattern(table: EdgeTable) -> str:
    return f"(a:{_name(table.from_node)})-[r:{_name(table.type)}]->(b:{_name(table.to_node)})"


def _name(name: str) -> str:
    return "`" + name.replace("`", "``") + "`"


def _note(part: Elements, schema: GraphSchema, others_are_isolated: bool) -> str:
    nodes, edges = len(part.nodes), len(part.edges)
    some_edges = f"{edges:,} of the {schema.total_edges:,} edges"
    if nodes == schema.total_nodes:
        return "" if edges == schema.total_edges else f"Showing a sample: {some_edges}."
    some_nodes = f"{nodes:,} of the {schema.total_nodes:,} nodes"
    if schema.total_edges == 0:
        return f"Showing the first {some_nodes}. The graph has no edges."
    if others_are_isolated and edges == schema.total_edges:
        return f"Showing {some_nodes}. The others have no edges."
    return f"Showing the best-connected part: {some_nodes}, and {some_edges}."
