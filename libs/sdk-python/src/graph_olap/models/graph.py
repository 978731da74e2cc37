from datetime import datetime

from graph_olap.models.base import Model


class NodeTable(Model):
    label: str
    primary_key: str
    primary_key_type: str
    properties: dict[str, str]
    node_count: int


class EdgeTable(Model):
    type: str
    from_node: str
    to_node: str
    properties: dict[str, str]
    edge_count: int


class GraphSchema(Model):
    """What an instance holds. `properties` gives types by name, written results included."""

    node_tables: list[NodeTable]
    edge_tables: list[EdgeTable]
    total_nodes: int
    total_edges: int

    @property
    def node_labels(self) -> list[str]:
        return [table.label for table in self.node_tables]

    @property
    def relationship_types(self) -> list[str]:
        return [table.type for table in self.edge_tables]


class Projection(Model):
    """A named graph, held in memory for algorithms."""

    name: str
    node_labels: list[str]
    relationship_types: list[str]
    query: str | None = None
    orientation: str
    weight_property: str | None = None
    default_weight: float | None = None
    node_properties: list[str]
    node_count: int
    edge_count: int
    memory_bytes: int
    created_by: str
    created_at: datetime


class ProjectionEstimate(Model):
    node_count: int
    edge_count: int
    graph_bytes: int
    estimated_bytes: int
    free_bytes: int
    fits: bool
