from contextlib import suppress
from typing import Any

from typing_extensions import Self, Unpack

from graph_olap.aio.http import AsyncHTTPClient
from graph_olap.aio.instance.connection import AsyncInstanceConnection
from graph_olap.aio.resources import (
    AsyncAdminResource,
    AsyncFavoriteResource,
    AsyncHealthResource,
    AsyncInstanceResource,
    AsyncKeyResource,
    AsyncMappingResource,
    AsyncOpsResource,
    AsyncResultResource,
    AsyncSchemaResource,
    AsyncSnapshotResource,
    AsyncTenantResource,
    AsyncUserResource,
)
from graph_olap.config import ClientOptions, Config, discover_url
from graph_olap.exceptions import GraphOLAPError
from graph_olap.models import Identity, Mapping, MappingDraft
from graph_olap.options import OnProgress, StartOptions


class AsyncGraphOLAPClient:
    """
    The way in. Without `api_url` it looks where `graph_olap.connect` does; without `username`
    or `api_key` it acts as the operating system's user. `timeout` is in seconds for each request.
    """

    def __init__(
        self,
        api_url: str | None = None,
        api_key: str | None = None,
        internal_api_key: str | None = None,
        username: str | None = None,
        **options: Unpack[ClientOptions],
    ) -> None:
        address = (api_url or discover_url()).rstrip("/")
        self.config = Config(address, api_key, internal_api_key, username, **options)
        self._http = AsyncHTTPClient(self.config)
        self.mappings = AsyncMappingResource(self._http)
        self.snapshots = AsyncSnapshotResource(self._http)
        self.instances = AsyncInstanceResource(self._http)
        self.results = AsyncResultResource(self._http)
        self.schema = AsyncSchemaResource(self._http)
        self.favorites = AsyncFavoriteResource(self._http)
        self.users = AsyncUserResource(self._http)
        self.tenants = AsyncTenantResource(self._http)
        self.keys = AsyncKeyResource(self._http)
        self.ops = AsyncOpsResource(self._http)
        self.admin = AsyncAdminResource(self._http)
        self.health = AsyncHealthResource(self._http)

    @classmethod
    def from_env(
        cls,
        api_url: str | None = None,
        api_key: str | None = None,
        internal_api_key: str | None = None,
        username: str | None = None,
        **options: Unpack[ClientOptions],
    ) -> Self:
        """Reads what is left out from `GRAPH_OLAP_API_URL`, `GRAPH_OLAP_API_KEY` and so on."""
        return cls(**vars(Config.from_env(api_url, api_key, internal_api_key, username, **options)))

    async def whoami(self) -> Identity:
        """Whom the server takes this client for. A key or a token wins over a user name."""
        return Identity.from_dict(await self._http.get("/api/whoami"))

    async def quick_start(
        self,
        mapping_id: int | Mapping | MappingDraft | dict[str, Any],
        wrapper_type: str | None = None,
        *,
        instance_name: str | None = None,
        wait_timeout: float = 900,
        on_progress: OnProgress | None = None,
        **options: Unpack[StartOptions],
    ) -> AsyncInstanceConnection:
        """
        Starts an instance of a mapping and connects to it. A draft is saved first.

        Closing the connection, as `with` does, ends the instance. So does a start that fails.
        """
        mapping = mapping_id
        if isinstance(mapping, MappingDraft | dict):
            mapping = await self.mappings.save(mapping)
        name = instance_name or getattr(mapping, "name", None) or "Quick Instance"
        instance = await self.instances.create(mapping, name, wrapper_type, **options)
        try:
            instance = await self.instances.wait_until_running(
                instance, wait_timeout, on_progress=on_progress
            )
        except BaseException:
            # The caller never learns its id, so nobody else could end it.
            with suppress(GraphOLAPError):
                await self.instances.terminate(instance)
            raise
        return AsyncInstanceConnection(self._http, instance, owned=True)

    async def close(self) -> None:
        """Closes the network connections. Instances keep running."""
        await self._http.close()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.config.api_url!r})"
