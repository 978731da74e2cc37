from datetime import datetime
from typing import Any

from graph_olap.models.base import Model


class ResourceLifecycleConfig(Model):
    """ISO 8601 durations. In an update, a field left out stays and None clears it."""

    default_ttl: str | None = None
    default_inactivity: str | None = None
    max_ttl: str | None = None

    def to_dict(self) -> dict[str, Any]:
        return self.model_dump(exclude_unset=True)


class LifecycleConfig(Model):
    mapping: ResourceLifecycleConfig
    snapshot: ResourceLifecycleConfig
    instance: ResourceLifecycleConfig
    result: ResourceLifecycleConfig


class Setting(Model):
    updated_at: datetime | None = None
    updated_by: str | None = None


class ConcurrencyConfig(Setting):
    per_analyst: int
    cluster_total: int


class MaintenanceMode(Setting):
    enabled: bool
    message: str = ""


class ExportConfig(Setting):
    max_duration_seconds: int


class ComponentHealth(Model):
    status: str
    healthy: bool
    latency_ms: int | None = None
    error: str | None = None


class ClusterHealth(Model):
    status: str
    components: dict[str, ComponentHealth]
    checked_at: datetime


class OwnerCount(Model):
    owner_username: str
    count: int


class ClusterLimits(Model):
    per_analyst: int
    cluster_total: int
    cluster_used: int
    cluster_available: int


class ClusterInstances(Model):
    total: int
    by_status: dict[str, int]
    by_owner: list[OwnerCount]
    limits: ClusterLimits


class AuditRecord(Model):
    id: int
    actor: str | None = None
    action: str
    resource_type: str
    resource_id: str
    details: dict[str, Any]
    created_at: datetime


class HealthStatus(Model):
    status: str
    version: str | None = None
    database: str | None = None
    checks: dict[str, ComponentHealth] = {}
    waiting_for: list[str] = []
