from graph_olap._encoding import given, route
from graph_olap.aio.resources.base import AsyncApiResource
from graph_olap.models import User
from graph_olap.models.common import Role
from graph_olap.pagination import PaginatedList

PATH = "/api/users"


class AsyncUserResource(AsyncApiResource):
    """Anyone may read users; changing them takes an admin, and another `tenant` takes ops."""

    async def list(
        self,
        *,
        is_active: bool | None = None,
        tenant: str | None = None,
        offset: int = 0,
        limit: int | None = None,
    ) -> PaginatedList[User]:
        return await self._http.pages(User, PATH, offset, limit, is_active=is_active, tenant=tenant)

    async def get(self, username: str) -> User:
        return await self._user("GET", route(PATH, username))

    async def create(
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
        return await self._user("POST", PATH, body)

    async def bootstrap(self, username: str, email: str, display_name: str) -> User:
        """Creates the first ops user. The client needs `internal_api_key`."""
        body = given(username=username, email=email, display_name=display_name)
        return await self._user("POST", f"{PATH}/bootstrap", body)

    async def update(
        self,
        username: str,
        *,
        email: str | None = None,
        display_name: str | None = None,
        is_active: bool | None = None,
        tenant: str | None = None,
    ) -> User:
        body = given(email=email, display_name=display_name, is_active=is_active, tenant=tenant)
        return await self._user("PUT", route(PATH, username), body)

    async def assign_role(self, username: str, role: Role) -> User:
        return await self._user("PUT", route(PATH, username, "role"), {"role": role})

    async def deactivate(self, username: str) -> User:
        """The record stays, and `update(is_active=True)` undoes it."""
        return await self._user("DELETE", route(PATH, username))

    async def _user(self, method: str, path: str, body: object = None) -> User:
        return User.from_dict(
            await self._http.json(method, path, body, repeatable=method != "POST")
        )
