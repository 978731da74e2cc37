from datetime import datetime

from pydantic import Field

from graph_olap.models.base import Model
from graph_olap.models.common import Resource


class PropertyDefinition(Model):
    name: str
    type: str | None = None


class NodeDefinition(Model):
    """Left out, the key is the first column and the properties are all the others."""

    label: str
    sql: str
    primary_key: PropertyDefinition | None = None
    properties: list[PropertyDefinition] | None = None


class EdgeDefinition(Model):
    """Left out, the keys are the first two columns and the properties are all the others."""

    type: str
    from_node: str
    to_node: str
    sql: str
    from_key: str | None = None
    to_key: str | None = None
    properties: list[PropertyDefinition] | None = None


class MappingDraft(Model):
    """A mapping that is not saved yet. `notes` say how a suggested one was arrived at."""

    name: str
    description: str | None = None
    node_definitions: list[NodeDefinition]
    edge_definitions: list[EdgeDefinition] = []
    on_invalid_rows: str | None = None
    on_duplicate_key: str | None = None
    notes: list[str] = []


class Mapping(Resource):
    """A mapping at its current version. In a list, it comes without its definitions."""

    kind = "mapping"

    current_version: int
    node_definitions: list[NodeDefinition] = []
    edge_definitions: list[EdgeDefinition] = []
    change_description: str | None = None
    version_created_at: datetime
    version_created_by: str
    node_count: int
    edge_type_count: int
    snapshot_count: int
    on_invalid_rows: str
    on_duplicate_key: str
    warnings: list[str] = []


class MappingVersion(Model):
    mapping_id: int
    version: int
    change_description: str | None = None
    node_definitions: list[NodeDefinition]
    edge_definitions: list[EdgeDefinition]
    on_invalid_rows: str
    on_duplicate_key: str
    created_at: datetime
    created_by: str


class NodeDiff(Model):
    label: str
    change_type: str
    fields_changed: list[str] | None = None
    from_def: NodeDefinition | None = Field(default=None, alias="from")
    to_def: NodeDefinition | None = Field(default=None, alias="to")


class EdgeDiff(Model):
    type: str
    change_type: str
    fields_changed: list[str] | None = None
    from_def: EdgeDefinition | None = Field(default=None, alias="from")
    to_def: EdgeDefinition | None = Field(default=None, alias="to")


class DiffChanges(Model):
    nodes: list[NodeDiff]
    edges: list[EdgeDiff]


class MappingDiff(Model):
    """`summary` counts `nodes_added`, `nodes_removed`, `nodes_modified`, and so for edges."""

    mapping_id: int
    from_version: int
    to_version: int
    summary: dict[str, int]
    changes: DiffChanges
