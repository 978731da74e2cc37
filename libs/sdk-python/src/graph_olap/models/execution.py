from datetime import datetime
from typing import Any

from graph_olap.models.base import Model


class AlgorithmExecution(Model):
    """One run. `result` is its summary, or None if a path was sought and there is none."""

    execution_id: str
    algorithm_name: str
    algorithm_type: str
    implementation: str
    mode: str | None = None
    status: str
    progress_percent: int = 0
    result_property: str | None = None
    result_edge_type: str | None = None
    node_label: str | None = None
    nodes_updated: int | None = None
    edges_written: int | None = None
    parameters: dict[str, Any] = {}
    result: dict[str, Any] | None = None
    error_message: str | None = None
    threads: int | None = None
    started_at: datetime
    completed_at: datetime | None = None
    elapsed_ms: int | None = None
    duration_ms: int | None = None
    user_id: str
    user_name: str

    @property
    def extra(self) -> dict[str, Any]:
        """The summary, empty where `result` is None."""
        return self.result or {}
