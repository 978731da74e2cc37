from typing import Any

from graph_olap._encoding import given
from graph_olap.aio.resources.base import AsyncApiResource
from graph_olap.models import (
    ClusterHealth,
    ClusterInstances,
    ConcurrencyConfig,
    ExportConfig,
    LifecycleConfig,
    MaintenanceMode,
    ResourceLifecycleConfig,
)

Policy = ResourceLifecycleConfig | dict[str, Any] | None


class AsyncOpsResource(AsyncApiResource):
    """The platform's settings, state and scheduled jobs. For the ops role."""

    async def get_lifecycle_config(self) -> LifecycleConfig:
        return LifecycleConfig.from_dict(await self._http.get("/api/config/lifecycle"))

    async def update_lifecycle_config(
        self,
        mapping: Policy = None,
        snapshot: Policy = None,
        instance: Policy = None,
        result: Policy = None,
    ) -> bool:
        body = given(mapping=mapping, snapshot=snapshot, instance=instance, result=result)
        return bool((await self._http.put("/api/config/lifecycle", body))["updated"])

    async def get_concurrency_config(self) -> ConcurrencyConfig:
        return ConcurrencyConfig.from_dict(await self._http.get("/api/config/concurrency"))

    async def update_concurrency_config(
        self, per_analyst: int | None = None, cluster_total: int | None = None
    ) -> ConcurrencyConfig:
        body = given(per_analyst=per_analyst, cluster_total=cluster_total)
        return ConcurrencyConfig.from_dict(await self._http.put("/api/config/concurrency", body))

    async def get_maintenance_mode(self) -> MaintenanceMode:
        return MaintenanceMode.from_dict(await self._http.get("/api/config/maintenance"))

    async def set_maintenance_mode(self, enabled: bool, message: str = "") -> MaintenanceMode:
        """While it is enabled, nothing new can be created."""
        body = {"enabled": enabled, "message": message}
        return MaintenanceMode.from_dict(await self._http.put("/api/config/maintenance", body))

    async def get_export_config(self) -> ExportConfig:
        return ExportConfig.from_dict(await self._http.get("/api/config/export"))

    async def update_export_config(self, max_duration_seconds: int) -> ExportConfig:
        body = {"max_duration_seconds": max_duration_seconds}
        return ExportConfig.from_dict(await self._http.put("/api/config/export", body))

    async def get_cluster_health(self) -> ClusterHealth:
        """A degraded cluster is not an error: read `status`."""
        return ClusterHealth.from_dict((await self._http.report("/api/cluster/health"))["data"])

    async def get_cluster_instances(self) -> ClusterInstances:
        return ClusterInstances.from_dict(await self._http.get("/api/cluster/instances"))

    async def trigger_job(self, job_name: str, reason: str = "manual-trigger") -> dict[str, Any]:
        """Runs a scheduled job now; each at most once a minute."""
        body = {"job_name": job_name, "reason": reason}
        return dict(await self._http.data("POST", "/api/ops/jobs/trigger", body))

    async def get_job_status(self) -> dict[str, Any]:
        return dict(await self._http.get("/api/ops/jobs/status"))

    async def get_state(self) -> dict[str, Any]:
        """Instances, snapshots and export jobs, counted by status."""
        return dict(await self._http.get("/api/ops/state"))

    async def get_export_jobs(
        self, status: str | None = None, limit: int = 100
    ) -> list[dict[str, Any]]:
        return list(await self._http.get("/api/ops/export-jobs", status=status, limit=limit))

    async def get_metrics(self) -> str:
        """In Prometheus's text format."""
        return (await self._http.send("GET", "/metrics")).text
