from datetime import datetime

from graph_olap.models.base import Model
from graph_olap.models.common import Resource


class SavedColumn(Model):
    name: str
    type: str


class SavedResult(Resource):
    """Rows kept as Parquet. The instance, snapshot and mapping that it names may be gone."""

    kind = "result"

    columns: list[SavedColumn]
    row_count: int
    truncated: bool
    size_bytes: int
    sha256: str
    instance_id: int
    instance_name: str
    snapshot_id: int
    mapping_id: int
    mapping_version: int
    query: str | None = None
    execution_id: str | None = None
    algorithm_name: str | None = None
    last_used_at: datetime | None = None
