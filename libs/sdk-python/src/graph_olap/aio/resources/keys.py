from datetime import timedelta

from graph_olap._encoding import given, route
from graph_olap.aio.resources.base import AsyncApiResource
from graph_olap.models import ApiKey, NewApiKey
from graph_olap.pagination import PaginatedList

PATH = "/api/keys"


class AsyncKeyResource(AsyncApiResource):
    """The caller's API keys."""

    async def create(self, name: str, *, ttl: str | timedelta | None = None) -> NewApiKey:
        """Only this answer holds the key. A client that itself uses a key is refused."""
        return NewApiKey.from_dict(await self._http.data("POST", PATH, given(name=name, ttl=ttl)))

    async def list(self, *, offset: int = 0, limit: int | None = None) -> PaginatedList[ApiKey]:
        return await self._http.pages(ApiKey, PATH, offset, limit)

    async def revoke(self, key_id: int | ApiKey) -> ApiKey:
        path = route(PATH, key_id.id if isinstance(key_id, ApiKey) else key_id)
        return ApiKey.from_dict(await self._http.data("DELETE", path, repeatable=True))
