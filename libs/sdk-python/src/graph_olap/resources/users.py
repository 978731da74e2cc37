# Generated from aio/resources/users.py by tools/blocking_client.py.
from graph_olap._encoding import given, route
from graph_olap.models import User
from graph_olap.models.common import Role
from graph_olap.pagination import PaginatedList
from graph_olap.resources.base import ApiResource

PATH = "/api/users"


class UserResource(ApiResource):
    """Anyone may read users; changing them takes an admin, and another `tenant` takes ops."""

    def list(
        self,
        *,
        is_active: bool | None = None,
        tenant: str | None = None,
        offset: int = 0,
        limit: int | None = None,
    ) -> PaginatedList[User]:
        return self._http.pages(User, PATH, offset, limit, is_active=is_active, tenant=tenant)

    def get(self, username: str) -> User:
        return self._user("GET", route(PATH, username))

    def create(
        self,
        username: str,
        email: str,
        display_name: str,
        role: Role = "analyst",
        *,
        tenant: str | None = None,
    ) -> User:
        body = given(
            username=username, email=email, display_name=display_name, role=role, tenant=tenant
        )
        return self._user("POST", PATH, body)

    def bootstrap(self, username: str, email: str, display_name: str) -> User:
        """Creates the first ops user. The client needs `internal_api_key`."""
        body = given(username=username, email=email, display_name=display_name)
        return self._user("POST", f"{PATH}/bootstrap", body)

    def update(
        self,
        username: str,
        *,
        email: str | None = None,
        display_name: str | None = None,
        is_active: bool | None = None,
        tenant: str | None = None,
    ) -> User:
        body = given(email=email, display_name=display_name, is_active=is_active, tenant=tenant)
        return self._user("PUT", route(PATH, username), body)

    def assign_role(self, username: str, role: Role) -> User:
        return self._user("PUT", route(PATH, username, "role"), {"role": role})

    def deactivate(self, username: str) -> User:
        """The record stays, and `update(is_active=True)` undoes it."""
        return self._user("DELETE", route(PATH, username))

    def _user(self, method: str, path: str, body: object = None) -> User:
        return User.from_dict(self._http.json(method, path, body, repeatable=method != "POST"))
