# Generated from aio/client.py by tools/blocking_client.py.
from contextlib import suppress
from typing import Any

from typing_extensions import Self, Unpack

from graph_olap.config import ClientOptions, Config, discover_url
from graph_olap.exceptions import GraphOLAPError
from graph_olap.http import HTTPClient
from graph_olap.instance.connection import InstanceConnection
from graph_olap.models import Identity, Mapping, MappingDraft
from graph_olap.options import OnProgress, StartOptions
from graph_olap.resources import (
    AdminResource,
    FavoriteResource,
    HealthResource,
    InstanceResource,
    KeyResource,
    MappingResource,
    OpsResource,
    ResultResource,
    SchemaResource,
    SnapshotResource,
    TenantResource,
    UserResource,
)


class GraphOLAPClient:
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
        self._http = HTTPClient(self.config)
        self.mappings = MappingResource(self._http)
        self.snapshots = SnapshotResource(self._http)
        self.instances = InstanceResource(self._http)
        self.results = ResultResource(self._http)
        self.schema = SchemaResource(self._http)
        self.favorites = FavoriteResource(self._http)
        self.users = UserResource(self._http)
        self.tenants = TenantResource(self._http)
        self.keys = KeyResource(self._http)
        self.ops = OpsResource(self._http)
        self.admin = AdminResource(self._http)
        self.health = HealthResource(self._http)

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

    def whoami(self) -> Identity:
        """Whom the server takes this client for. A key or a token wins over a user name."""
        return Identity.from_dict(self._http.get("/api/whoami"))

    def quick_start(
        self,
        mapping_id: int | Mapping | MappingDraft | dict[str, Any],
        wrapper_type: str | None = None,
        *,
        instance_name: str | None = None,
        wait_timeout: float = 900,
        on_progress: OnProgress | None = None,
        **options: Unpack[StartOptions],
    ) -> InstanceConnection:
        """
        Starts an instance of a mapping and connects to it. A draft is saved first.

        Closing the connection, as `with` does, ends the instance. So does a start that fails.
        """
        mapping = mapping_id
        if isinstance(mapping, MappingDraft | dict):
            mapping = self.mappings.save(mapping)
        name = instance_name or getattr(mapping, "name", None) or "Quick Instance"
        instance = self.instances.create(mapping, name, wrapper_type, **options)
        try:
            instance = self.instances.wait_until_running(
                instance, wait_timeout, on_progress=on_progress
            )
        except BaseException:
            # The caller never learns its id, so nobody else could end it.
            with suppress(GraphOLAPError):
                self.instances.terminate(instance)
            raise
        return InstanceConnection(self._http, instance, owned=True)

    def close(self) -> None:
        """Closes the network connections. Instances keep running."""
        self._http.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.config.api_url!r})"
