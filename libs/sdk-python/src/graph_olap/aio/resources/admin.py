from typing import Any

from graph_olap._encoding import given
from graph_olap.aio.resources.base import AsyncApiResource
from graph_olap.models import AuditRecord
from graph_olap.models.common import ResourceType
from graph_olap.pagination import PaginatedList

PATH = "/api/admin"
DELETE_PATIENCE = 300


class AsyncAdminResource(AsyncApiResource):
    """For admins."""

    async def bulk_delete(
        self,
        resource_type: ResourceType,
        filters: dict[str, Any],
        reason: str,
        expected_count: int | None = None,
        dry_run: bool = False,
    ) -> dict[str, Any]:
        """
        Deletes up to 100 that match `name_prefix`, `created_by`, `older_than_hours` and `status`.
        Nothing is deleted if the number of matches is not `expected_count`.
        """
        body = given(
            resource_type=resource_type,
            filters=filters,
            reason=reason,
            expected_count=expected_count,
            dry_run=dry_run,
        )
        path = f"{PATH}/resources/bulk"
        return dict(await self._http.data("DELETE", path, body, patience=DELETE_PATIENCE))

    async def list_audit_records(
        self,
        *,
        actor: str | None = None,
        resource_type: str | None = None,
        resource_id: int | str | None = None,
        offset: int = 0,
        limit: int | None = 100,
    ) -> PaginatedList[AuditRecord]:
        """Who changed what, newest first."""
        filters = given(actor=actor, resource_type=resource_type, resource_id=resource_id)
        return await self._http.pages(AuditRecord, f"{PATH}/audit", offset, limit, **filters)
