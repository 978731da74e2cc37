from graph_olap._encoding import id_of, route
from graph_olap.aio.resources.base import AsyncApiResource
from graph_olap.models import Favorite, Resource
from graph_olap.models.common import ResourceType

PATH = "/api/favorites"


class AsyncFavoriteResource(AsyncApiResource):
    """The caller's own bookmarks."""

    async def list(self, resource_type: ResourceType | None = None) -> list[Favorite]:
        found = await self._http.get(PATH, resource_type=resource_type)
        return [Favorite.from_dict(item) for item in found]

    async def add(self, resource_type: ResourceType, resource_id: int | Resource) -> Favorite:
        body = {"resource_type": resource_type, "resource_id": id_of(resource_id, resource_type)}
        return Favorite.from_dict(await self._http.data("POST", PATH, body))

    async def remove(self, resource_type: ResourceType, resource_id: int | Resource) -> None:
        """Succeeds also where there was none."""
        path = route(PATH, resource_type, str(id_of(resource_id, resource_type)))
        await self._http.send("DELETE", path, repeatable=True)
