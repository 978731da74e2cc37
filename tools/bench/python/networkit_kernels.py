from collections.abc import Callable
from typing import Any

import networkit as nk
import numpy as np
from job import Edges, Job, Kernel, triangles_from
from numpy.typing import ArrayLike


def scores(algorithm: Any) -> ArrayLike:
    return np.asarray(algorithm.scores())


def partition(algorithm: Any) -> ArrayLike:
    return np.asarray(algorithm.getPartition().getVector())


def distances(algorithm: Any) -> ArrayLike:
    found = np.asarray(algorithm.getDistances())
    return np.where(found == np.finfo(np.float64).max, np.inf, found)


def kernel(make: Callable[[], Any], answer: Callable[[Any], ArrayLike]) -> Kernel:
    def run() -> Any:
        algorithm = make()
        algorithm.run()
        return algorithm

    return Kernel(run, answer)


def page_rank(graph: Any, job: Job) -> Any:
    sinks = nk.centrality.SinkHandling.DistributeSinks
    algorithm = nk.centrality.PageRank(graph, job.damping, job.tolerance, distributeSinks=sinks)
    algorithm.norm = nk.centrality.Norm.L1_NORM
    return algorithm


def kernels(edges: Edges, job: Job) -> dict[str, Kernel]:
    nk.setNumberOfThreads(job.threads)
    nk.setSeed(1, True)
    is_weighted = edges.weights is not None
    graph = nk.Graph(job.node_count, weighted=is_weighted, directed=edges.is_directed)
    ends = (edges.sources.astype(np.uint64), edges.targets.astype(np.uint64))
    graph.addEdges((edges.weights, ends) if is_weighted else ends)
    centrality, community, components = nk.centrality, nk.community, nk.components
    return {
        "pagerank": kernel(lambda: page_rank(graph, job), scores),
        "wcc": kernel(lambda: components.WeaklyConnectedComponents(graph), partition),
        "scc": kernel(lambda: components.StronglyConnectedComponents(graph), partition),
        "bfs": kernel(lambda: nk.distance.BFS(graph, job.source, storePaths=False), distances),
        "sssp": kernel(
            lambda: nk.distance.Dijkstra(graph, job.source, storePaths=False), distances
        ),
        "kcore": kernel(lambda: centrality.CoreDecomposition(graph), scores),
        "triangle_count": kernel(
            lambda: centrality.LocalClusteringCoefficient(graph, turbo=True),
            lambda algorithm: triangles_from(scores(algorithm), edges, job),
        ),
        "louvain": kernel(lambda: community.PLM(graph, maxIter=job.max_sweeps), partition),
        "leiden": kernel(lambda: community.ParallelLeiden(graph, iterations=1), partition),
        "label_propagation": kernel(lambda: community.PLP(graph, updateThreshold=0), partition),
        # It takes a number of sources, not the sources themselves.
        "betweenness": kernel(
            lambda: centrality.EstimateBetweenness(graph, len(job.samples), False, True), scores
        ),
    }
