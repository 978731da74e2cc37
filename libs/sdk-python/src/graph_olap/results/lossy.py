"""Warnings that point at the caller's line."""

import inspect
import warnings

from graph_olap.exceptions import GraphOLAPWarning


class LossyConversionWarning(GraphOLAPWarning):
    """A conversion changed, merged or left out something that the result holds."""


def warn_lossy(message: str) -> None:
    # Python shows a warning once for each line, so blaming ours would hide all but the first.
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("graph_olap."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, LossyConversionWarning, stacklevel=level)
