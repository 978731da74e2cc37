"""igraph has no setting for threads; all of these but PageRank use one."""

import random
from typing import Any

import igraph
import numpy as np
from job import Edges, Job, Kernel, triangles_from


def membership(clustering: Any) -> list[int]:
    return list(clustering.membership)


def kernels(edges: Edges, job: Job) -> dict[str, Kernel]:
    random.seed(1)
    # Its own generator, in C; by default it calls back into Python for every random number.
    igraph.set_random_number_generator(None)
    pairs = np.column_stack([edges.sources, edges.targets])
    graph = igraph.Graph(n=job.node_count, edges=pairs, directed=edges.is_directed)
    weights = None if edges.weights is None else memoryview(edges.weights.data)
    # The methods of the base class skip the Python objects that wrap each result.
    base = igraph.GraphBase

    def components(mode: str) -> Any:
        # igraph remembers that a graph is connected, and would answer a repeat without a search.
        graph.__invalidate_cache()
        return base.connected_components(graph, mode)

    return {
        "pagerank": Kernel(lambda: graph.pagerank(damping=job.damping)),
        "wcc": Kernel(lambda: components("weak")),
        "scc": Kernel(lambda: components("strong")),
        "bfs": Kernel(lambda: graph.distances(job.source, mode="out")[0]),
        "sssp": Kernel(
            lambda: graph.distances(job.source, weights=weights, algorithm="dijkstra")[0]
        ),
        "kcore": Kernel(graph.coreness),
        "triangle_count": Kernel(
            lambda: graph.transitivity_local_undirected(mode="zero"),
            lambda coefficients: triangles_from(coefficients, edges, job),
        ),
        "louvain": Kernel(graph.community_multilevel, membership),
        "leiden": Kernel(lambda: graph.community_leiden("modularity", n_iterations=1), membership),
        "label_propagation": Kernel(lambda: base.community_label_propagation(graph)),
        "betweenness": Kernel(lambda: graph.betweenness(sources=job.samples)),
    }
