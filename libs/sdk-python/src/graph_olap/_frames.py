"""The choice between the kinds of data frame."""

from collections.abc import Callable
from importlib.util import find_spec
from typing import Any, Literal

from graph_olap.results import QueryResult

Backend = Literal["polars", "pandas"]


def frame_maker(backend: Backend | None) -> Callable[[QueryResult], Any]:
    """Polars by default, or pandas where only that is installed."""
    if backend not in (None, "polars", "pandas"):
        raise ValueError(f"backend must be 'polars' or 'pandas', but is {backend!r}.")
    if backend is None and not find_spec("polars") and find_spec("pandas"):
        backend = "pandas"
    return QueryResult.to_pandas if backend == "pandas" else QueryResult.to_polars
