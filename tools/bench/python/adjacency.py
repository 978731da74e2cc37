from pathlib import Path

import numpy as np
from job import read_edges
from scipy.sparse import csr_array


def read_adjacency(folder: Path, node_count: int) -> csr_array:
    """Each edge at both ends, with 32-bit indices and weights."""
    edges = read_edges(folder)
    rows = np.concatenate([edges.sources, edges.targets]).astype(np.int32)
    columns = np.concatenate([edges.targets, edges.sources]).astype(np.int32)
    ones = np.ones(len(rows), np.float32)
    return csr_array((ones, (rows, columns)), shape=(node_count, node_count))
