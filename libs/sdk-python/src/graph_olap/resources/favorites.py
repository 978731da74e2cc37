# Generated from aio/resources/favorites.py by tools/blocking_client.py.
from graph_olap._encoding import id_of, route
from graph_olap.models import Favorite, Resource
from graph_olap.models.common import ResourceType
from graph_olap.resources.base import ApiResource

PATH = "/api/favorites"


class FavoriteResource(ApiResource):
    """The caller's own bookmarks."""

    def list(self, resource_type: ResourceType | None = None) -> list[Favorite]:
        found = self._http.get(PATH, resource_type=resource_type)
        return [Favorite.from_dict(item) for item in found]

    def add(self, resource_type: ResourceType, resource_id: int | Resource) -> Favorite:
        body = {"resource_type": resource_type, "resource_id": id_of(resource_id, resource_type)}
        return Favorite.from_dict(self._http.data("POST", PATH, body))

    def remove(self, resource_type: ResourceType, resource_id: int | Resource) -> None:
        """Succeeds also where there was none."""
        path = route(PATH, resource_type, str(id_of(resource_id, resource_type)))
        self._http.send("DELETE", path, repeatable=True)
