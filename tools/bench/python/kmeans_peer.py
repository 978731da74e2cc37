"""scikit-learn's KMeans. The answer is the number of iterations, and then the labels."""

from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from job import Kernel
from sklearn.cluster import KMeans

WARM_UP_ROWS = 1000


def kernel(folder: Path, settings: dict[str, Any]) -> Kernel:
    vectors = np.fromfile(folder / "vectors", np.float32).reshape(settings["node_count"], -1)
    model = KMeans(
        settings["k"],
        n_init=settings["restarts"],
        max_iter=settings["max_iterations"],
        tol=settings["tolerance"],
        random_state=settings["seed"],
    )
    model.fit(vectors[:WARM_UP_ROWS])
    return Kernel(partial(model.fit, vectors), lambda fit: np.append(fit.n_iter_, fit.labels_))
