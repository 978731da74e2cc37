"""FastRP as products of a SciPy sparse matrix and dense 32-bit ones.

SciPy multiplies on one thread but lets go of the interpreter's lock, so threads share the rows.
"""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from adjacency import read_adjacency
from job import Kernel
from numpy.typing import NDArray
from scipy.sparse import csr_array

Matrix = NDArray[np.float32]

# Few enough that a block's temporary arrays stay in the cache.
BLOCK_ROWS = 2048


class FastRp:
    def __init__(self, adjacency: csr_array, settings: dict[str, Any]) -> None:
        self.settings = settings
        self.shape = (settings["node_count"], settings["embedding_dimension"])
        starts = range(0, settings["node_count"], BLOCK_ROWS)
        self.blocks = [slice(start, start + BLOCK_ROWS) for start in starts]
        self.edges = {rows.start: adjacency[rows] for rows in self.blocks}
        self.threads = ThreadPoolExecutor(settings["threads"])

    def run(self) -> Matrix:
        before, after = np.empty(self.shape, np.float32), np.empty(self.shape, np.float32)
        result = np.zeros(self.shape, np.float32)
        list(self.threads.map(partial(self.draw, before), self.blocks))
        for weight in self.settings["iteration_weights"]:
            step = partial(self.average, before, after, weight, result)
            list(self.threads.map(step, self.blocks))
            before, after = after, before
        return result

    def draw(self, matrix: Matrix, rows: slice) -> None:
        random = np.random.default_rng([self.settings["seed"], rows.start])
        dice = random.integers(6, size=matrix[rows].shape, dtype=np.uint16)
        matrix[rows] = (dice == 0).view(np.int8) - (dice == 1).view(np.int8)

    def average(
        self, before: Matrix, after: Matrix, weight: float, result: Matrix, rows: slice
    ) -> None:
        edges = self.edges[rows.start]
        sums = edges @ before
        degrees = np.maximum(np.diff(edges.indptr), 1).astype(np.float32)
        np.multiply(sums, 1 / degrees[:, None], out=after[rows])
        if weight != 0:
            lengths = np.sqrt(np.einsum("ij,ij->i", sums, sums))
            sums *= weight / np.where(lengths > 0, lengths, 1)[:, None]
            result[rows] += sums


def kernel(folder: Path, settings: dict[str, Any]) -> Kernel:
    return Kernel(FastRp(read_adjacency(folder, settings["node_count"]), settings).run)
