"""PyNNDescent's neighbour graph, without the index for later queries that it can also build."""

from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from job import Kernel
from numpy.typing import NDArray
from pynndescent import NNDescent

WARM_UP_ROWS = 3000


def neighbours(vectors: NDArray[np.float32], settings: dict[str, Any]) -> Any:
    index = NNDescent(
        vectors,
        metric="cosine",
        n_neighbors=settings["n_neighbors"],
        random_state=settings["seed"],
        n_jobs=settings["threads"],
    )
    # A node is its own nearest.
    return index.neighbor_graph[0][:, : settings["top_k"] + 1]


def kernel(folder: Path, settings: dict[str, Any]) -> Kernel:
    vectors = np.fromfile(folder / "vectors", np.float32).reshape(settings["node_count"], -1)
    neighbours(vectors[:WARM_UP_ROWS], settings)
    return Kernel(partial(neighbours, vectors, settings))
