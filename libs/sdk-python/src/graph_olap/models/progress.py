from datetime import datetime
from typing import Any

from graph_olap.models.base import Model


class Progress(Model):
    id: int
    status: str
    phase: str
    progress_percent: int = 0
    steps: list[dict[str, Any]] = []
    current_step: str | None = None
    started_at: datetime | None = None
    estimated_remaining_seconds: int | None = None
    error_message: str | None = None

    @property
    def completed_steps(self) -> int:
        return sum(step["status"] == "completed" for step in self.steps)

    @property
    def total_steps(self) -> int:
        return len(self.steps)


class InstanceProgress(Progress):
    """How far an instance has started."""


class SnapshotProgress(Progress):
    """How far a snapshot is exported. It has one job for each definition."""

    jobs_total: int = 0
    jobs_pending: int = 0
    jobs_claimed: int = 0
    jobs_submitted: int = 0
    jobs_completed: int = 0
    jobs_failed: int = 0
    jobs: list[dict[str, Any]] = []
