# Generated from aio/resources/tenants.py by tools/blocking_client.py.
from typing_extensions import Unpack

from graph_olap._encoding import check_keywords, route
from graph_olap.models import Tenant
from graph_olap.options import TenantSettings
from graph_olap.resources.base import ApiResource

PATH = "/api/tenants"


class TenantResource(ApiResource):
    """The teams that share the platform. For ops."""

    def list(self) -> list[Tenant]:
        return [Tenant.from_dict(item) for item in self._http.get(PATH)]

    def get(self, name: str) -> Tenant:
        return Tenant.from_dict(self._http.get(route(PATH, name)))

    def create(self, name: str, **settings: Unpack[TenantSettings]) -> Tenant:
        check_keywords(settings, TenantSettings)
        return Tenant.from_dict(self._http.data("POST", PATH, {"name": name, **settings}))

    def update(self, name: str, **settings: Unpack[TenantSettings]) -> Tenant:
        """A setting that is left out stays, and None clears one."""
        check_keywords(settings, TenantSettings)
        return Tenant.from_dict(self._http.put(route(PATH, name), settings))

    def delete(self, name: str) -> None:
        """Refused while it has resources or active users."""
        self._http.send("DELETE", route(PATH, name))
