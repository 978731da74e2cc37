from datetime import datetime
from typing import Any

from graph_olap.models.common import Resource
from graph_olap.models.progress import SnapshotProgress

__all__ = ["Snapshot", "SnapshotProgress"]


class Snapshot(Resource):
    kind = "snapshot"

    mapping_id: int
    mapping_version: int
    status: str
    gcs_path: str
    size_bytes: int | None = None
    node_counts: dict[str, int] | None = None
    edge_counts: dict[str, int] | None = None
    progress: dict[str, Any] | None = None
    error_message: str | None = None
    ready_at: datetime | None = None
    last_used_at: datetime | None = None
