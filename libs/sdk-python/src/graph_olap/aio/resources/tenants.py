from typing_extensions import Unpack

from graph_olap._encoding import check_keywords, route
from graph_olap.aio.resources.base import AsyncApiResource
from graph_olap.models import Tenant
from graph_olap.options import TenantSettings

PATH = "/api/tenants"


class AsyncTenantResource(AsyncApiResource):
    """The teams that share the platform. For ops."""

    async def list(self) -> list[Tenant]:
        return [Tenant.from_dict(item) for item in await self._http.get(PATH)]

    async def get(self, name: str) -> Tenant:
        return Tenant.from_dict(await self._http.get(route(PATH, name)))

    async def create(self, name: str, **settings: Unpack[TenantSettings]) -> Tenant:
        check_keywords(settings, TenantSettings)
        return Tenant.from_dict(await self._http.data("POST", PATH, {"name": name, **settings}))

    async def update(self, name: str, **settings: Unpack[TenantSettings]) -> Tenant:
        """A setting that is left out stays, and None clears one."""
        check_keywords(settings, TenantSettings)
        return Tenant.from_dict(await self._http.put(route(PATH, name), settings))

    async def delete(self, name: str) -> None:
        """Refused while it has resources or active users."""
        await self._http.send("DELETE", route(PATH, name))
