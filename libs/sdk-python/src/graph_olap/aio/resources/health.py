from graph_olap.aio.resources.base import AsyncApiResource
from graph_olap.models import HealthStatus


class AsyncHealthResource(AsyncApiResource):
    """A server that answers is not an error, however unwell: read `status`."""

    async def check(self) -> HealthStatus:
        """`healthy` or `degraded`, with each part in `checks`."""
        return HealthStatus.from_dict(await self._http.report("/health"))

    async def ready(self) -> HealthStatus:
        """`ready` or `not_ready`."""
        return HealthStatus.from_dict(await self._http.report("/ready"))
