"""What the SDK tells the user along the way: progress bars and warnings."""

import inspect
import sys
import warnings

from tqdm import tqdm
from typing_extensions import Self

from graph_olap.exceptions import InstanceWarning, MappingWarning, SkippedRowsWarning
from graph_olap.models import Instance, Mapping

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
