from datetime import datetime
from typing import Any

from graph_olap.models.base import Model
from graph_olap.models.common import Resource
from graph_olap.models.progress import InstanceProgress

__all__ = ["Instance", "InstanceEvent", "InstanceProgress", "LockStatus", "SkippedRows"]


class SkippedRows(Model):
    """Rows of one definition that were not loaded, for one reason."""

    name: str
    type: str
    reason: str
    count: int
    samples: list[str] = []


class Instance(Resource):
    kind = "instance"

    status: str
    wrapper_type: str
    mapping_id: int
    mapping_version: int
    snapshot_id: int
    snapshot_name: str | None = None
    instance_url: str | None = None
    pod_name: str | None = None
    progress: dict[str, Any] | None = None
    error_code: str | None = None
    error_message: str | None = None
    stack_trace: str | None = None
    started_at: datetime | None = None
    last_activity_at: datetime | None = None
    cpu_cores: int
    memory_gb: int
    memory_usage_bytes: int | None = None
    disk_usage_bytes: int | None = None
    skipped_rows: list[SkippedRows] = []
    warnings: list[str] = []
    timings_ms: dict[str, int] | None = None


class InstanceEvent(Model):
    id: int
    event_type: str
    details: dict[str, Any] | None = None
    created_at: datetime


class LockStatus(Model):
    """Who is running which algorithm on an instance."""

    locked: bool
    holder_id: str | None = None
    holder_username: str | None = None
    algorithm_name: str | None = None
    algorithm_type: str | None = None
    execution_id: str | None = None
    acquired_at: datetime | None = None

    @property
    def holder_name(self) -> str | None:
        return self.holder_username

    @property
    def algorithm(self) -> str | None:
        return self.algorithm_name

    @property
    def locked_at(self) -> datetime | None:
        return self.acquired_at
