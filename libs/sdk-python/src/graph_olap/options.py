"""The keyword arguments that several methods share."""

from collections.abc import Callable, Sequence
from datetime import datetime, timedelta
from typing import Any, Literal, TypedDict

from graph_olap.models import EdgeDefinition, NodeDefinition, Snapshot

Duration = str | timedelta
"""As text, ISO 8601: `PT12H`, `P7D`."""

Key = str | int
Mode = Literal["write", "stream", "stats", "mutate", "estimate"]
NodeDefinitions = Sequence[NodeDefinition | dict[str, Any]]
EdgeDefinitions = Sequence[EdgeDefinition | dict[str, Any]]

OnProgress = Callable[[str, int, int], None]
"""Called with the phase, the steps done and the steps in all."""


class ListOptions(TypedDict, total=False):
    """Without a `limit`, every match is fetched."""

    owner: str | None
    search: str | None
    created_after: str | datetime | None
    created_before: str | datetime | None
    sort_by: str
    sort_order: Literal["asc", "desc"]
    offset: int
    limit: int | None


class Lifecycle(TypedDict, total=False):
    ttl: Duration | None
    inactivity_timeout: Duration | None


class MappingOptions(Lifecycle, total=False):
    on_invalid_rows: Literal["skip", "fail"]
    on_duplicate_key: Literal["fail", "first"]


class SnapshotOptions(Lifecycle, total=False):
    description: str | None
    version: int | None
    mapping_version: int | None


class SaveOptions(Lifecycle, total=False):
    description: str | None


class StartOptions(Lifecycle, total=False):
    """With `max_snapshot_age`, a snapshot no older than that is reused."""

    description: str | None
    cpu_cores: int | None
    mapping_version: int | None
    snapshot_name: str | None
    max_snapshot_age: Duration | None


class InstanceOptions(StartOptions, total=False):
    snapshot_id: int | Snapshot | None


class Selection(TypedDict, total=False):
    """Which edges an algorithm sees. Left out: all, as they point, each weighing 1."""

    node_labels: Sequence[str] | None
    relationship_types: Sequence[str] | None
    orientation: Literal["natural", "reverse", "undirected"] | None
    weight_property: str | None
    default_weight: float | None


class ProjectionOptions(Selection, total=False):
    node_label: str | None
    edge_type: str | None
    node_properties: Sequence[str] | None


class RunOptions(Selection, total=False):
    """
    With a `result_property` (or `property_name`) the mode defaults to `write`, else to `stream`.
    Pairs are written as `result_edge_type`, and `result_property` then names their score.
    `graph` names a projection. A run that takes over `timeout` seconds (1800) is cancelled.
    With `wait=False`, the run is returned as soon as it has started.
    """

    result_property: str | None
    result_edge_type: str | None
    mode: Mode | None
    graph: str | None
    timeout: float
    wait: bool


class FullRunOptions(RunOptions, total=False):
    node_label: str | None
    property_name: str | None
    edge_type: str | None


class TenantSettings(TypedDict, total=False):
    description: str | None
    warehouse_user: str | None
    data_dir: str | None
    allowed_schemas: list[dict[str, str]] | None
    max_instances: int | None
    max_requests_per_minute: int | None
