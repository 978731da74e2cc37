import builtins
from collections.abc import Sequence
from typing import Any

from typing_extensions import Unpack

from graph_olap._encoding import check_keywords, given, names, route
from graph_olap._feedback import warn_of_mapping, warn_of_unknown_fields
from graph_olap.aio.resources.base import AsyncApiResource
from graph_olap.models import Instance, Mapping, MappingDiff, MappingDraft, MappingVersion, Snapshot
from graph_olap.options import (
    EdgeDefinitions,
    Lifecycle,
    ListOptions,
    MappingOptions,
    NodeDefinitions,
)
from graph_olap.pagination import PaginatedList

PATH = "/api/mappings"
# Suggesting reads the tables' keys, which takes as long as the tables are large.
SUGGEST_PATIENCE = 300


class AsyncMappingResource(AsyncApiResource):
    """Graphs described as SQL, and their versions."""

    async def list(self, **filters: Unpack[ListOptions]) -> PaginatedList[Mapping]:
        check_keywords(filters, ListOptions)
        return await self._http.pages(Mapping, PATH, **filters)

    async def get(self, mapping_id: int | Mapping) -> Mapping:
        return Mapping.from_dict(await self._http.get(route(PATH, mapping_id)))

    async def suggest(
        self,
        tables: Sequence[str] | None = None,
        *,
        catalog: str | None = None,
        schema: str | None = None,
    ) -> MappingDraft:
        """Proposes a mapping from the keys of these tables, or of all. Nothing is saved."""
        body = given(tables=names(tables), catalog=catalog, schema=schema)
        draft = await self._http.data(
            "POST", f"{PATH}/suggest", body, repeatable=True, patience=SUGGEST_PATIENCE
        )
        return MappingDraft.from_dict(draft)

    async def create(
        self,
        name: str,
        description: str | None = None,
        node_definitions: NodeDefinitions = (),
        edge_definitions: EdgeDefinitions = (),
        **options: Unpack[MappingOptions],
    ) -> Mapping:
        """Checks the definitions against the warehouse, and saves them as version 1."""
        check_keywords(options, MappingOptions)
        definitions = {"node_definitions": node_definitions, "edge_definitions": edge_definitions}
        return await self.save(given(name=name, description=description, **definitions, **options))

    async def save(self, draft: MappingDraft | dict[str, Any]) -> Mapping:
        """Creates a mapping from a draft, such as `suggest` returns."""
        warn_of_unknown_fields(draft)
        return _saved(await self._http.create(PATH, draft))

    async def update(
        self,
        mapping_id: int | Mapping,
        change_description: str,
        node_definitions: NodeDefinitions | None = None,
        edge_definitions: EdgeDefinitions | None = None,
        *,
        name: str | None = None,
        description: str | None = None,
        **options: Unpack[MappingOptions],
    ) -> Mapping:
        """Definitions make a new version. A list replaces the old one whole; None keeps it."""
        check_keywords(options, MappingOptions)
        body = given(
            change_description=change_description,
            node_definitions=node_definitions,
            edge_definitions=edge_definitions,
            name=name,
            description=description,
        )
        warn_of_unknown_fields(body)
        # Not repeatable: each try would make a version.
        return _saved(await self._http.data("PUT", route(PATH, mapping_id), {**body, **options}))

    async def delete(self, mapping_id: int | Mapping) -> None:
        await self._http.send("DELETE", route(PATH, mapping_id))

    async def copy(self, mapping_id: int | Mapping, new_name: str | None = None) -> Mapping:
        return _saved(
            await self._http.create(route(PATH, mapping_id, "copy"), given(name=new_name))
        )

    async def set_lifecycle(
        self, mapping_id: int | Mapping, **changes: Unpack[Lifecycle]
    ) -> Mapping:
        """What is left out stays, None clears, and a new `ttl` counts from now."""
        check_keywords(changes, Lifecycle)
        path = route(PATH, mapping_id, "lifecycle")
        return Mapping.from_dict(await self._http.put(path, changes))

    async def get_version(self, mapping_id: int | Mapping, version: int) -> MappingVersion:
        path = route(PATH, mapping_id, "versions", version)
        return MappingVersion.from_dict(await self._http.get(path))

    async def list_versions(self, mapping_id: int | Mapping) -> builtins.list[MappingVersion]:
        """Newest first."""
        versions = await self._http.get(route(PATH, mapping_id, "versions"))
        return [MappingVersion.from_dict(version) for version in versions]

    async def diff(
        self, mapping_id: int | Mapping, from_version: int, to_version: int
    ) -> MappingDiff:
        return MappingDiff.from_dict(await self.diff_versions(mapping_id, from_version, to_version))

    async def diff_versions(
        self, mapping_id: int | Mapping, from_version: int, to_version: int
    ) -> dict[str, Any]:
        """As `diff`, but as a dictionary."""
        path = route(PATH, mapping_id, "versions", from_version, "diff", to_version)
        return dict(await self._http.get(path))

    async def list_snapshots(
        self, mapping_id: int | Mapping, *, offset: int = 0, limit: int | None = None
    ) -> PaginatedList[Snapshot]:
        return await self._http.pages(Snapshot, route(PATH, mapping_id, "snapshots"), offset, limit)

    async def list_instances(
        self, mapping_id: int | Mapping, *, offset: int = 0, limit: int | None = None
    ) -> PaginatedList[Instance]:
        return await self._http.pages(Instance, route(PATH, mapping_id, "instances"), offset, limit)

    async def get_tree(
        self,
        mapping_id: int | Mapping,
        *,
        include_instances: bool = True,
        status: str | None = None,
    ) -> dict[str, Any]:
        """Its versions, their snapshots (of this `status`), and the instances of those."""
        path = route(PATH, mapping_id, "tree")
        return dict(await self._http.get(path, include_instances=include_instances, status=status))


def _saved(data: dict[str, Any]) -> Mapping:
    mapping = Mapping.from_dict(data)
    warn_of_mapping(mapping)
    return mapping
