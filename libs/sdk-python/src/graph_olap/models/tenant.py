from datetime import datetime

from graph_olap.models.base import Model


class Tenant(Model):
    name: str
    description: str | None = None
    warehouse_user: str | None = None
    data_dir: str | None = None
    allowed_schemas: list[dict[str, str]]
    max_instances: int | None = None
    max_requests_per_minute: int | None = None
    created_at: datetime
    updated_at: datetime
