# Generated from aio/resources/health.py by tools/blocking_client.py.
from graph_olap.models import HealthStatus
from graph_olap.resources.base import ApiResource


class HealthResource(ApiResource):
    """A server that answers is not an error, however unwell: read `status`."""

    def check(self) -> HealthStatus:
        """`healthy` or `degraded`, with each part in `checks`."""
        return HealthStatus.from_dict(self._http.report("/health"))

    def ready(self) -> HealthStatus:
        """`ready` or `not_ready`."""
        return HealthStatus.from_dict(self._http.report("/ready"))
