import os
from pathlib import Path
from typing import Any
from uuid import uuid4

from typing_extensions import Unpack

from graph_olap._encoding import check_keywords, given, id_of, route
from graph_olap._frames import Backend, frame_maker
from graph_olap.aio.resources.base import AsyncApiResource
from graph_olap.models import Instance, Mapping, SavedResult, Snapshot
from graph_olap.options import Lifecycle, ListOptions
from graph_olap.pagination import PaginatedList
from graph_olap.results import QueryResult

PATH = "/api/results"


class AsyncResultResource(AsyncApiResource):
    """Rows that outlive their instance. `conn.save_query` and `conn.algo.save` make them."""

    async def list(
        self,
        *,
        instance_id: int | Instance | None = None,
        snapshot_id: int | Snapshot | None = None,
        mapping_id: int | Mapping | None = None,
        **filters: Unpack[ListOptions],
    ) -> PaginatedList[SavedResult]:
        check_keywords(filters, ListOptions)
        origin = given(
            instance_id=id_of(instance_id, "instance"),
            snapshot_id=id_of(snapshot_id, "snapshot"),
            mapping_id=id_of(mapping_id, "mapping"),
        )
        return await self._http.pages(SavedResult, PATH, **origin, **filters)

    async def get(self, result_id: int | SavedResult) -> SavedResult:
        return SavedResult.from_dict(await self._http.get(route(PATH, result_id)))

    async def load(self, result_id: int | SavedResult) -> QueryResult:
        """The rows, as the query or the run gave them. Needs Polars or PyArrow."""
        response = await self._http.send("GET", route(PATH, result_id, "download"))
        truncated = response.headers.get("X-Truncated") == "true"
        return QueryResult.from_parquet(response.content, truncated)

    async def load_df(self, result_id: int | SavedResult, *, backend: Backend | None = None) -> Any:
        """A data frame: of Polars by default, or of pandas where only that is installed."""
        return frame_maker(backend)(await self.load(result_id))

    async def download(self, result_id: int | SavedResult, path: str | os.PathLike[str]) -> Path:
        """Streams the Parquet to a file. One that is there is replaced only by a whole one."""
        target = Path(path)
        partial = Path(f"{target}.{uuid4().hex[:8]}.partial")
        try:
            with partial.open("wb") as file:
                await self._http.download(route(PATH, result_id, "download"), file)
            return partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)

    async def update(
        self, result_id: int | SavedResult, name: str | None = None, description: str | None = None
    ) -> SavedResult:
        body = given(name=name, description=description)
        return SavedResult.from_dict(await self._http.put(route(PATH, result_id), body))

    async def set_lifecycle(
        self, result_id: int | SavedResult, **changes: Unpack[Lifecycle]
    ) -> SavedResult:
        """What is left out stays, None clears, and a new `ttl` counts from now."""
        check_keywords(changes, Lifecycle)
        path = route(PATH, result_id, "lifecycle")
        return SavedResult.from_dict(await self._http.put(path, changes))

    async def delete(self, result_id: int | SavedResult) -> None:
        await self._http.send("DELETE", route(PATH, result_id))
