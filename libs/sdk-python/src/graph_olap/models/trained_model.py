from datetime import datetime
from typing import Any

from graph_olap.models.base import Model


class TrainedModel(Model):
    """What a `…_train` algorithm made. `metrics["test"]` has a pipeline's held-out scores."""

    name: str
    kind: str
    applies_to: str
    trained_on: dict[str, Any]
    parameters: dict[str, Any]
    metrics: dict[str, Any]
    classes: list[str] | None = None
    created_by: str
    created_at: datetime
