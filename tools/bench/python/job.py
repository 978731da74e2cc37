"""What the benchmark asks of a peer library, and the graph it is asked about."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray


@dataclass(frozen=True)
class Job:
    """Settings that are the same for every library."""

    node_count: int
    threads: int
    damping: float
    tolerance: float
    max_sweeps: int
    source: int
    samples: list[int]


@dataclass(frozen=True)
class Edges:
    folder: Path
    sources: NDArray[np.int64]
    targets: NDArray[np.int64]
    weights: NDArray[np.float64] | None
    is_directed: bool


@dataclass(frozen=True)
class Kernel:
    """Only `run` is timed. `answer` turns what it returns into a number for each node."""

    run: Callable[[], Any]
    answer: Callable[[Any], ArrayLike] = np.asarray


def read_edges(folder: Path) -> Edges:
    """The folder's name is the graph's form: directed, weighted or undirected."""
    return Edges(
        folder=folder,
        sources=np.fromfile(folder / "sources", np.uint32).astype(np.int64),
        targets=np.fromfile(folder / "targets", np.uint32).astype(np.int64),
        weights=np.fromfile(folder / "weights") if folder.name == "weighted" else None,
        is_directed=folder.name != "undirected",
    )


def triangles_from(coefficients: ArrayLike, edges: Edges, job: Job) -> ArrayLike:
    """The libraries' fastest count of triangles for each node is their clustering coefficient."""
    degrees = np.bincount(np.concatenate([edges.sources, edges.targets]), minlength=job.node_count)
    counts: ArrayLike = np.rint(np.asarray(coefficients) * degrees * (degrees - 1) / 2)
    return counts
