"""node2vec with both factors at 1: NumPy takes all the walks at once, and gensim trains on them."""

from pathlib import Path
from typing import Any

import numpy as np
from adjacency import read_adjacency
from gensim.models import Word2Vec
from job import Kernel
from numpy.typing import NDArray
from scipy.sparse import csr_array


def take_walks(adjacency: csr_array, settings: dict[str, Any]) -> NDArray[np.int32]:
    random = np.random.default_rng(settings["seed"])
    degrees = np.diff(adjacency.indptr)
    linked = np.flatnonzero(degrees)
    here = np.concatenate([random.permutation(linked) for _ in range(settings["walks_per_node"])])
    walks = np.empty((len(here), settings["walk_length"]), np.int32)
    walks[:, 0] = here
    for step in range(1, settings["walk_length"]):
        choices = (random.random(len(here)) * degrees[here]).astype(np.int32)
        walks[:, step] = here = adjacency.indices[adjacency.indptr[here] + choices]
    return walks


def train(walks: NDArray[np.int32], settings: dict[str, Any]) -> Word2Vec:
    model = Word2Vec(
        vector_size=settings["embedding_dimension"],
        window=settings["window_size"],
        negative=settings["negative_samples"],
        alpha=settings["learning_rate"],
        seed=settings["seed"],
        workers=settings["threads"],
        sg=1,
        min_count=1,
        sample=0,
    )
    visits = np.bincount(walks.ravel()).tolist()
    model.build_vocab_from_freq({node: count for node, count in enumerate(visits) if count})
    # Not from a file: there, each thread's learning rate falls by only its share of the walks.
    model.train(walks.tolist(), total_examples=len(walks), epochs=settings["epochs"])
    return model


def kernel(folder: Path, settings: dict[str, Any]) -> Kernel:
    adjacency = read_adjacency(folder, settings["node_count"])

    def by_node(model: Word2Vec) -> NDArray[np.float32]:
        vectors = np.zeros((settings["node_count"], model.vector_size), np.float32)
        vectors[model.wv.index_to_key] = model.wv.vectors
        return vectors

    return Kernel(lambda: train(take_walks(adjacency, settings), settings), by_node)
