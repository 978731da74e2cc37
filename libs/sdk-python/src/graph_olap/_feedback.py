"""What the SDK tells the user along the way: progress bars and warnings."""

import inspect
import sys
import warnings
from collections.abc import Collection
from typing import Any

from tqdm import tqdm
from typing_extensions import Self

from graph_olap._encoding import plain
from graph_olap.exceptions import InstanceWarning, MappingWarning, SkippedRowsWarning
from graph_olap.models import (
    EdgeDefinition,
    Instance,
    Mapping,
    MappingDraft,
    NodeDefinition,
    PropertyDefinition,
)

_REASONS = {
    "null_key": "a key is NULL",
    "missing_endpoint": "an end is not among the nodes",
    "duplicate": "the key repeats",
}


class ProgressBar:
    """Shown, unless `wanted` says otherwise, in terminals and notebooks."""

    def __init__(self, title: str, wanted: bool | None) -> None:
        in_notebook = "ipykernel" in sys.modules
        in_terminal = sys.stderr is not None and sys.stderr.isatty()
        self.shown = (in_notebook or in_terminal) if wanted is None else wanted
        self._bar = tqdm(
            desc=title,
            total=100,
            bar_format="{l_bar}{bar}| {elapsed}{postfix}",
            # Notebooks paint standard error red.
            file=sys.stdout if in_notebook else sys.stderr,
            disable=not self.shown,
            leave=False,
            mininterval=0,
            miniters=0,
            # Unless it was asked for, a bar is not worth showing for a short wait.
            delay=0 if wanted else 1,
        )

    def show(self, percent: int, phase: str = "") -> None:
        self._bar.set_postfix_str(phase.replace("_", " "), refresh=False)
        self._bar.update(percent - self._bar.n)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._bar.close()


def warn_of_mapping(mapping: Mapping) -> None:
    for message in mapping.warnings:
        _warn(MappingWarning(message))


def warn_of_unknown_fields(draft: object) -> None:
    """The server ignores them, so a misspelt `primary_key` would give another graph in silence."""
    mapping = plain(draft, "")
    # One with an id came from the server, with fields of its own.
    if isinstance(mapping, dict) and "id" not in mapping:
        known = [*MappingDraft.model_fields, "ttl", "inactivity_timeout", "change_description"]
        _warn_of_others(mapping, known, "a mapping")
    for field, model in (
        ("node_definitions", NodeDefinition),
        ("edge_definitions", EdgeDefinition),
    ):
        for definition in _objects_under(mapping, field):
            _warn_of_others(definition, model.model_fields, field)
            for part in ("primary_key", "properties"):
                for column in _objects_under(definition, part):
                    _warn_of_others(column, PropertyDefinition.model_fields, part)


def _objects_under(parent: Any, field: str) -> list[dict[str, Any]]:
    """What has the wrong shape is left for the server to refuse."""
    value = parent.get(field) if isinstance(parent, dict) else None
    items = value if isinstance(value, list) else [value]
    return [item for item in items if isinstance(item, dict)]


def _warn_of_others(fields: dict[str, Any], known: Collection[str], where: str) -> None:
    for name in fields:
        if name not in known:
            message = f"{name!r} is not a field of {where}, and is ignored."
            _warn(MappingWarning(f"{message} The fields are: {', '.join(known)}."))


def warn_of_instance(instance: Instance) -> None:
    for rows in instance.skipped_rows:
        noun = "row" if rows.count == 1 else "rows"
        reason = _REASONS.get(rows.reason, rows.reason)
        examples = f" For example: {', '.join(rows.samples)}" if rows.samples else ""
        _warn(
            SkippedRowsWarning(f"Skipped {rows.count:,} {noun} of {rows.name}: {reason}.{examples}")
        )
    for message in instance.warnings:
        _warn(InstanceWarning(message))


def _warn(warning: Warning) -> None:
    """Blames the user's own line, however deep in the SDK this is called."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("graph_olap."):
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)
