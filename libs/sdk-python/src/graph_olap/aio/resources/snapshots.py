from typing_extensions import Unpack

from graph_olap._encoding import check_keywords, given, id_of, route
from graph_olap.aio.resources.base import AsyncApiResource
from graph_olap.aio.resources.waiting import wait_while
from graph_olap.exceptions import SnapshotFailedError
from graph_olap.models import Mapping, Snapshot, SnapshotProgress
from graph_olap.options import Lifecycle, ListOptions, OnProgress, SnapshotOptions
from graph_olap.pagination import PaginatedList

PATH = "/api/snapshots"
UNDER_WAY = ("pending", "creating")


class AsyncSnapshotResource(AsyncApiResource):
    """Exports of a mapping's rows. An instance made from a mapping gets one by itself."""

    async def list(
        self,
        mapping_id: int | Mapping | None = None,
        mapping_version: int | None = None,
        *,
        status: str | None = None,
        **filters: Unpack[ListOptions],
    ) -> PaginatedList[Snapshot]:
        check_keywords(filters, ListOptions)
        own = given(
            mapping_id=id_of(mapping_id, "mapping"), mapping_version=mapping_version, status=status
        )
        return await self._http.pages(Snapshot, PATH, **own, **filters)

    async def get(self, snapshot_id: int | Snapshot) -> Snapshot:
        return Snapshot.from_dict(await self._http.get(route(PATH, snapshot_id)))

    async def create(
        self, mapping_id: int | Mapping, name: str, **options: Unpack[SnapshotOptions]
    ) -> Snapshot:
        """Starts the export, and returns at once."""
        check_keywords(options, SnapshotOptions)
        body = given(mapping_id=id_of(mapping_id, "mapping"), name=name, **options)
        return Snapshot.from_dict(await self._http.create(PATH, body))

    async def create_and_wait(
        self,
        mapping_id: int | Mapping,
        name: str,
        *,
        timeout: float = 600,
        poll_interval: float = 1,
        on_progress: OnProgress | None = None,
        **options: Unpack[SnapshotOptions],
    ) -> Snapshot:
        snapshot = await self.create(mapping_id, name, **options)
        return await self.wait_until_ready(snapshot, timeout, poll_interval, on_progress)

    async def wait_until_ready(
        self,
        snapshot_id: int | Snapshot,
        timeout: float = 600,
        poll_interval: float = 1,
        on_progress: OnProgress | None = None,
    ) -> Snapshot:
        path, title = route(PATH, snapshot_id), f"Snapshot {id_of(snapshot_id, 'snapshot')}"
        snapshot = Snapshot.from_dict(
            await wait_while(
                UNDER_WAY, self._http, path, title, timeout, poll_interval, on_progress
            )
        )
        if snapshot.status != "ready":
            cause = snapshot.error_message or f"it is {snapshot.status}."
            raise SnapshotFailedError(f"{title} failed: {cause}", {"id": snapshot.id})
        return snapshot

    async def get_progress(self, snapshot_id: int | Snapshot) -> SnapshotProgress:
        path = route(PATH, snapshot_id, "progress")
        return SnapshotProgress.from_dict(await self._http.get(path))

    async def retry(self, snapshot_id: int | Snapshot) -> Snapshot:
        """Exports again the definitions that failed."""
        return Snapshot.from_dict(await self._http.data("POST", route(PATH, snapshot_id, "retry")))

    async def update(
        self, snapshot_id: int | Snapshot, name: str | None = None, description: str | None = None
    ) -> Snapshot:
        body = given(name=name, description=description)
        return Snapshot.from_dict(await self._http.put(route(PATH, snapshot_id), body))

    async def set_lifecycle(
        self, snapshot_id: int | Snapshot, **changes: Unpack[Lifecycle]
    ) -> Snapshot:
        """What is left out stays, None clears, and a new `ttl` counts from now."""
        check_keywords(changes, Lifecycle)
        path = route(PATH, snapshot_id, "lifecycle")
        return Snapshot.from_dict(await self._http.put(path, changes))

    async def delete(self, snapshot_id: int | Snapshot) -> None:
        await self._http.send("DELETE", route(PATH, snapshot_id))
