# Generated from the algorithm registry by tools/native_methods.py.
from collections.abc import Mapping, Sequence
from typing import Any

from typing_extensions import Unpack

from graph_olap.aio.instance.runs import AsyncRuns
from graph_olap.models import AlgorithmExecution
from graph_olap.options import FullRunOptions, Key, RunOptions


class AsyncNativeMethods(AsyncRuns):
    async def adamic_adar(
        self,
        source_id: Key,
        target_id: Key,
        *,
        source_label: str | None = None,
        target_label: str | None = None,
        **options: Unpack[FullRunOptions],
    ) -> AlgorithmExecution:
        """
        Sums 1 / ln(degree) over the neighbours that two nodes share. The score of the pair.

        source_id: The key of one node of the pair.
        source_label: The label for source_id; needed only where labels share keys.
        target_id: The key of the other node.
        target_label: The label for target_id; needed only where labels share keys.
        """
        return await self._run(
            "adamic_adar",
            {
                "source_id": source_id,
                "source_label": source_label,
                "target_id": target_id,
                "target_label": target_label,
            },
            **options,
        )

    async def article_rank(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        *,
        damping_factor: float = 0.85,
        max_iterations: int = 1000,
        tolerance: float = 1e-08,
        damping: float | None = None,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        A PageRank in which links from nodes with few links count for less. A DOUBLE for each node,
        of at least 1 - damping_factor.

        damping_factor: The part of a score that comes from links. From 0 to 1.
        max_iterations: The most steps to take. From 1 to 1000000000.
        tolerance: Stop when the summed absolute change is below this; 0 takes every step. From 0 to
            1.
        """
        return await self.run(
            "article_rank",
            node_label,
            property_name,
            edge_type,
            params={
                "damping_factor": damping_factor if damping is None else damping,
                "max_iterations": max_iterations,
                "tolerance": tolerance,
            },
            **options,
        )

    async def astar(
        self,
        source_id: Key,
        target_id: Key,
        latitude_property: str,
        longitude_property: str,
        *,
        source_label: str | None = None,
        target_label: str | None = None,
        **options: Unpack[FullRunOptions],
    ) -> AlgorithmExecution:
        """
        Finds a cheapest path between two places, searching towards the target. The keys along the
        path, its length in hops and its cost, or null if there is none.

        source_id: The key of the node where paths start.
        source_label: The label for source_id; needed only where labels share keys.
        target_id: The key of the node where paths end.
        target_label: The label for target_id; needed only where labels share keys.
        latitude_property: The node property that holds the latitude in degrees.
        longitude_property: The node property that holds the longitude in degrees.
        """
        return await self._run(
            "astar",
            {
                "source_id": source_id,
                "source_label": source_label,
                "target_id": target_id,
                "target_label": target_label,
                "latitude_property": latitude_property,
                "longitude_property": longitude_property,
            },
            **options,
        )

    async def bellman_ford(
        self, source_id: Key, *, source_label: str | None = None, **options: Unpack[FullRunOptions]
    ) -> AlgorithmExecution:
        """
        Gives the lowest cost from one node to each other, with negative weights allowed. A DOUBLE
        for each node; null if it is unreachable or lies beyond a negative cycle.

        source_id: The key of the node where paths start.
        source_label: The label for source_id; needed only where labels share keys.
        """
        return await self._run(
            "bellman_ford", {"source_id": source_id, "source_label": source_label}, **options
        )

    async def betweenness(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        *,
        sample_size: int | None = None,
        seed: int = 42,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        Scores a node by how many shortest paths between other nodes pass through it. A DOUBLE for
        each node, not normalised.

        sample_size: How many random nodes to start paths from; leave it out for exact scores. From
            1 to 4294967295.
        seed: Fixes the sample. Exact scores do not depend on it. From 0 to 4294967295.
        """
        return await self.run(
            "betweenness",
            node_label,
            property_name,
            edge_type,
            params={"sample_size": sample_size, "seed": seed},
            **options,
        )

    async def bfs(
        self, source_id: Key, *, source_label: str | None = None, **options: Unpack[FullRunOptions]
    ) -> AlgorithmExecution:
        """
        Counts the hops from one node to every other. An INT64 number of hops for each node, or null
        if it cannot be reached.

        source_id: The key of the node that distances are measured from.
        source_label: The label for source_id; needed only where labels share keys.
        """
        return await self._run(
            "bfs", {"source_id": source_id, "source_label": source_label}, **options
        )

    async def cdlp(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        *,
        max_iterations: int = 10,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        Finds communities by synchronous label propagation, as LDBC Graphalytics has it. An INT64
        for each node: the place in key order, from 0, of the node its label came from.

        max_iterations: The most steps to take. From 1 to 1000000000.
        """
        return await self.run(
            "cdlp",
            node_label,
            property_name,
            edge_type,
            params={"max_iterations": max_iterations},
            **options,
        )

    async def closeness(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        *,
        wf_improved: bool = True,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        Scores a node by the inverse of its mean distance from the nodes that reach it. A DOUBLE for
        each node; 0 if no other reaches it.

        wf_improved: Multiply by the share of nodes that reach the node (Wasserman and Faust).
        """
        return await self.run(
            "closeness",
            node_label,
            property_name,
            edge_type,
            params={"wf_improved": wf_improved},
            **options,
        )

    async def common_neighbors(
        self,
        source_id: Key,
        target_id: Key,
        *,
        source_label: str | None = None,
        target_label: str | None = None,
        **options: Unpack[FullRunOptions],
    ) -> AlgorithmExecution:
        """
        Counts the neighbours that two nodes share. The score of the pair.

        source_id: The key of one node of the pair.
        source_label: The label for source_id; needed only where labels share keys.
        target_id: The key of the other node.
        target_label: The label for target_id; needed only where labels share keys.
        """
        return await self._run(
            "common_neighbors",
            {
                "source_id": source_id,
                "source_label": source_label,
                "target_id": target_id,
                "target_label": target_label,
            },
            **options,
        )

    async def community_profile(
        self,
        community_property: str,
        properties: Sequence[str],
        *,
        top: int = 5,
        min_count: int = 2,
        **options: Unpack[FullRunOptions],
    ) -> AlgorithmExecution:
        """
        Lists the property values that most set each group of nodes apart from the rest. Rows of
        community, size, property, value, count, share_inside, share_outside, ratio (null if no node
        outside has the value) and z_score.

        community_property: The node property whose values are the groups.
        properties: The node properties to describe the groups by.
        top: The most values to list for one group. From 1 to 1000.
        min_count: The fewest members of a group that must have a value for it to be listed. From 1
            to 1000000000.
        """
        return await self._run(
            "community_profile",
            {
                "community_property": community_property,
                "properties": properties,
                "top": top,
                "min_count": min_count,
            },
            **options,
        )

    async def degree(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        Counts the edges of each node, or sums their weights. A DOUBLE for each node.
        """
        return await self.run("degree", node_label, property_name, edge_type, params={}, **options)

    async def dfs(
        self,
        source_id: Key,
        *,
        source_label: str | None = None,
        max_depth: int | None = None,
        **options: Unpack[FullRunOptions],
    ) -> AlgorithmExecution:
        """
        Numbers the nodes in the order that a depth-first walk from one node visits them. An INT64
        for each node, from 0 at the source; null if it is not visited.

        source_id: The key of the node to start from.
        source_label: The label for source_id; needed only where labels share keys.
        max_depth: Turn back at this many edges from the source. From 0 to 1000000000.
        """
        return await self._run(
            "dfs",
            {"source_id": source_id, "source_label": source_label, "max_depth": max_depth},
            **options,
        )

    async def dijkstra(
        self,
        source_id: Key,
        target_id: Key,
        *,
        source_label: str | None = None,
        target_label: str | None = None,
        **options: Unpack[FullRunOptions],
    ) -> AlgorithmExecution:
        """
        Finds a cheapest path between two nodes. The keys along the path, its length in hops and its
        cost, or null if there is none.

        source_id: The key of the node where paths start.
        source_label: The label for source_id; needed only where labels share keys.
        target_id: The key of the node where paths end.
        target_label: The label for target_id; needed only where labels share keys.
        """
        return await self._run(
            "dijkstra",
            {
                "source_id": source_id,
                "source_label": source_label,
                "target_id": target_id,
                "target_label": target_label,
            },
            **options,
        )

    async def eigenvector(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        *,
        max_iterations: int = 1000,
        tolerance: float = 1e-08,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        Scores a node in proportion to the summed scores of the nodes that link to it. A DOUBLE for
        each node; the squares sum to 1.

        max_iterations: The most steps to take. From 1 to 1000000000.
        tolerance: Stop when the summed absolute change is below this; 0 takes every step. From 0 to
            1.
        """
        return await self.run(
            "eigenvector",
            node_label,
            property_name,
            edge_type,
            params={"max_iterations": max_iterations, "tolerance": tolerance},
            **options,
        )

    async def fastrp(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        *,
        embedding_dimension: int = 128,
        iteration_weights: Sequence[float] = (0, 1, 1),
        node_self_influence: float = 0,
        normalization_strength: float = 0,
        feature_properties: Sequence[str] | None = None,
        property_ratio: float | None = None,
        seed: int = 42,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        Gives similar vectors to nodes with similar surroundings, by random projection. A vector for
        each node; zeros if it has no edges and no node_self_influence.

        embedding_dimension: The length of each vector. From 1 to 4096.
        iteration_weights: How much the nodes one hop away count, then those two hops away, and so
            on. Up to 32 numbers from -1000 to 1000.
        node_self_influence: How much a node's own starting vector counts. From -1000 to 1000.
        normalization_strength: Scales a starting vector by degree to this power; below 0, hubs
            count less. From -1 to 1.
        feature_properties: Numbers, or lists of them, to make part of each starting vector from.
        property_ratio: The share of the dimensions that come from feature_properties; half, if left
            out. At 1, vectors from different graphs can be compared. From 0 to 1.
        seed: Fixes the random choices: the same seed gives the same answer. From 0 to 4294967295.
        """
        return await self.run(
            "fastrp",
            node_label,
            property_name,
            edge_type,
            params={
                "embedding_dimension": embedding_dimension,
                "iteration_weights": iteration_weights,
                "node_self_influence": node_self_influence,
                "normalization_strength": normalization_strength,
                "feature_properties": feature_properties,
                "property_ratio": property_ratio,
                "seed": seed,
            },
            **options,
        )

    async def graphsage(
        self, model_name: str, **options: Unpack[FullRunOptions]
    ) -> AlgorithmExecution:
        """
        Embeds nodes by a trained model, also those that it has never seen. A vector of length 1 for
        each node.

        model_name: A model that graphsage_train made.
        """
        return await self._run("graphsage", {"model_name": model_name}, **options)

    async def graphsage_train(
        self,
        model_name: str,
        feature_properties: Sequence[str],
        *,
        replace: bool = False,
        embedding_dimension: int = 64,
        sample_sizes: Sequence[int] = (10, 5),
        search_depth: int = 2,
        negative_samples: int = 20,
        iterations: int = 100,
        learning_rate: float = 0.01,
        seed: int = 42,
        **options: Unpack[FullRunOptions],
    ) -> AlgorithmExecution:
        """
        Learns to embed a node from its own and its neighbours' features. A model for graphsage, and
        the loss at the start and the end.

        model_name: The name to keep the model under.
        replace: Lets it take the place of a model of that name.
        feature_properties: The numbers, or lists of numbers, that describe a node.
        embedding_dimension: The length of a node's vector, in every layer. From 2 to 512.
        sample_sizes: A layer for each hop, with how many neighbours training samples there. Up to 3
            numbers from 1 to 100.
        search_depth: The most steps between two nodes that are to get similar vectors. From 1 to
            100.
        negative_samples: How many unrelated nodes each near one is to be told from. From 1 to 200.
        iterations: How many batches to train on, each of 8 × (negative_samples + 1) pairs. From 1
            to 1000000.
        learning_rate: The size of Adam's steps. From 0.000001 to 1.
        seed: Fixes the random choices: the same seed gives the same answer. From 0 to 4294967295.
        """
        return await self._run(
            "graphsage_train",
            {
                "model_name": model_name,
                "replace": replace,
                "feature_properties": feature_properties,
                "embedding_dimension": embedding_dimension,
                "sample_sizes": sample_sizes,
                "search_depth": search_depth,
                "negative_samples": negative_samples,
                "iterations": iterations,
                "learning_rate": learning_rate,
                "seed": seed,
            },
            **options,
        )

    async def harmonic(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        *,
        normalized: bool = False,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        Sums the inverse distances to a node from all others. A DOUBLE for each node.

        normalized: Divide by the number of other nodes.
        """
        return await self.run(
            "harmonic",
            node_label,
            property_name,
            edge_type,
            params={"normalized": normalized},
            **options,
        )

    async def hashgnn(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        *,
        iterations: int = 2,
        embedding_density: int = 64,
        neighbor_influence: float = 1,
        feature_properties: Sequence[str] | None = None,
        binarize: bool = False,
        feature_dimension: int | None = None,
        output_dimension: int | None = None,
        seed: int = 42,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        Samples each node's binary features from its own and its neighbours', by hashing. A vector
        for each node, of 0 and 1 unless output_dimension is given.

        iterations: The hops that a feature can travel. From 1 to 100.
        embedding_density: The features that a node samples in each iteration. From 1 to 1024.
        neighbor_influence: The chance of a feature that neighbours offer, over that of a node's
            own. From 0 to 1000000.
        feature_properties: Numbers, or lists of them, that are 0 or 1 unless binarize is set.
        binarize: Makes binary features from any numbers, by their side of random hyperplanes.
        feature_dimension: The number of binarised or random features; 256, if left out. From 1 to
            4096.
        output_dimension: Projects to dense vectors of this length. From 1 to 4096.
        seed: Fixes the random choices: the same seed gives the same answer. From 0 to 4294967295.
        """
        return await self.run(
            "hashgnn",
            node_label,
            property_name,
            edge_type,
            params={
                "iterations": iterations,
                "embedding_density": embedding_density,
                "neighbor_influence": neighbor_influence,
                "feature_properties": feature_properties,
                "binarize": binarize,
                "feature_dimension": feature_dimension,
                "output_dimension": output_dimension,
                "seed": seed,
            },
            **options,
        )

    async def hdbscan(
        self,
        node_properties: Sequence[str],
        *,
        min_cluster_size: int = 5,
        min_samples: int | None = None,
        **options: Unpack[FullRunOptions],
    ) -> AlgorithmExecution:
        """
        Finds clusters of any shape, where the properties of nodes lie densely. An INT64 cluster id
        for each node, numbered from 0; null for noise.

        node_properties: The numbers, or lists of numbers, that side by side make a node's position.
        min_cluster_size: The fewest nodes that make a cluster. From 2 to 4294967295.
        min_samples: How many nodes, with itself, measure a node's density; by default,
            min_cluster_size. From 1 to 4294967295.
        """
        return await self._run(
            "hdbscan",
            {
                "node_properties": node_properties,
                "min_cluster_size": min_cluster_size,
                "min_samples": min_samples,
            },
            **options,
        )

    async def hits(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        *,
        score: str = "authority",
        max_iterations: int = 1000,
        tolerance: float = 1e-08,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        Scores authorities, which good hubs link to, or hubs, which link to them. A DOUBLE for each
        node; the scores sum to 1.

        score: Which score to give. One of authority, hub.
        max_iterations: The most steps to take. From 1 to 1000000000.
        tolerance: Stop when the summed absolute change is below this; 0 takes every step. From 0 to
            1.
        """
        return await self.run(
            "hits",
            node_label,
            property_name,
            edge_type,
            params={"score": score, "max_iterations": max_iterations, "tolerance": tolerance},
            **options,
        )

    async def jaccard(
        self,
        source_id: Key,
        target_id: Key,
        *,
        source_label: str | None = None,
        target_label: str | None = None,
        **options: Unpack[FullRunOptions],
    ) -> AlgorithmExecution:
        """
        Divides the neighbours that two nodes share by those that either has. The score of the pair.

        source_id: The key of one node of the pair.
        source_label: The label for source_id; needed only where labels share keys.
        target_id: The key of the other node.
        target_label: The label for target_id; needed only where labels share keys.
        """
        return await self._run(
            "jaccard",
            {
                "source_id": source_id,
                "source_label": source_label,
                "target_id": target_id,
                "target_label": target_label,
            },
            **options,
        )

    async def katz(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        *,
        alpha: float = 0.1,
        beta: float = 1,
        normalized: bool = True,
        max_iterations: int = 1000,
        tolerance: float = 1e-08,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        Counts the walks that end at a node, longer ones for less. A DOUBLE for each node.

        alpha: What each further edge multiplies a walk by; below 1 / the largest eigenvalue. From 0
            to 1000.
        beta: The score that every node has of itself. If normalized, only its sign counts. From
            -1000000000 to 1000000000.
        normalized: Scale to Euclidean length 1.
        max_iterations: The most steps to take. From 1 to 1000000000.
        tolerance: Stop when the summed absolute change is below this; 0 takes every step. From 0 to
            1.
        """
        return await self.run(
            "katz",
            node_label,
            property_name,
            edge_type,
            params={
                "alpha": alpha,
                "beta": beta,
                "normalized": normalized,
                "max_iterations": max_iterations,
                "tolerance": tolerance,
            },
            **options,
        )

    async def kcore(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        Finds the largest k for which a node is in a group where all have k neighbours. An INT64
        core number for each node.
        """
        return await self.run("kcore", node_label, property_name, edge_type, params={}, **options)

    async def kmeans(
        self,
        node_properties: Sequence[str],
        *,
        k: int = 10,
        restarts: int = 3,
        max_iterations: int = 300,
        tolerance: float = 0.0001,
        seed: int = 42,
        **options: Unpack[FullRunOptions],
    ) -> AlgorithmExecution:
        """
        Splits the nodes into k clusters, each around the mean of their properties. An INT64 cluster
        id for each node, numbered from 0 the same way on every run.

        node_properties: The numbers, or lists of numbers, that side by side make a node's position.
        k: How many clusters. From 1 to 100000.
        restarts: How many times to start from new centres. The least inertia wins. From 1 to 1000.
        max_iterations: The most times to move the centres, from each start. From 1 to 1000000000.
        tolerance: Stops once the centres' squared moves sum to at most this share of a dimension's
            mean variance. From 0 to 1.
        seed: Fixes the random choices: the same seed gives the same answer. From 0 to 4294967295.
        """
        return await self._run(
            "kmeans",
            {
                "node_properties": node_properties,
                "k": k,
                "restarts": restarts,
                "max_iterations": max_iterations,
                "tolerance": tolerance,
                "seed": seed,
            },
            **options,
        )

    async def knn(
        self,
        node_properties: Sequence[str],
        *,
        metric: str = "auto",
        top_k: int = 10,
        similarity_cutoff: float = 0,
        min_recall: float = 0.95,
        sample_rate: float = 0.5,
        seed: int = 42,
        **options: Unpack[FullRunOptions],
    ) -> AlgorithmExecution:
        """
        Finds for each node the others whose properties are most like its own. Pairs of source,
        target and score, each source with its best first.

        node_properties: The numbers, or lists of numbers, to compare.
        metric: Applies to the lists that it suits. The others get cosine for floats, Jaccard for
            integers. One of auto, cosine, euclidean, pearson, jaccard, overlap.
        top_k: The most matches to keep for each node. From 1 to 10000.
        similarity_cutoff: The lowest score to keep. A score of 0 is never kept. From 0 to 1.
        min_recall: The least share of the true best matches to find. Above 0.99, all are found.
            From 0.1 to 1.
        sample_rate: The share of a node's candidates that each round of NN-descent follows up. From
            0.05 to 1.
        seed: Fixes the choices of NN-descent. An exact search makes none. From 0 to 4294967295.
        """
        return await self._run(
            "knn",
            {
                "node_properties": node_properties,
                "metric": metric,
                "top_k": top_k,
                "similarity_cutoff": similarity_cutoff,
                "min_recall": min_recall,
                "sample_rate": sample_rate,
                "seed": seed,
            },
            **options,
        )

    async def label_propagation(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        *,
        max_iterations: int = 100,
        seed: int = 42,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        Finds communities by letting each node adopt the commonest label around it. An INT64
        community id for each node, numbered from 0 the same way on every run.

        max_iterations: The most sweeps over the nodes. From 1 to 1000000000.
        seed: Fixes the random choices: the same seed gives the same answer. From 0 to 4294967295.
        """
        return await self.run(
            "label_propagation",
            node_label,
            property_name,
            edge_type,
            params={"max_iterations": max_iterations, "seed": seed},
            **options,
        )

    async def leiden(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        *,
        resolution: float = 1,
        max_phases: int = 20,
        max_iterations: int = 20,
        seed: int = 42,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        Finds communities as Louvain does, each of them connected. An INT64 community id for each
        node, numbered from 0 the same way on every run.

        resolution: Higher values give more, smaller communities. From 0 to 1000000.
        max_phases: The most times that nodes are moved and then merged. From 1 to 1000.
        max_iterations: The most sweeps over the nodes in each phase. From 1 to 1000000000.
        seed: Fixes the random choices: the same seed gives the same answer. From 0 to 4294967295.
        """
        return await self.run(
            "leiden",
            node_label,
            property_name,
            edge_type,
            params={
                "resolution": resolution,
                "max_phases": max_phases,
                "max_iterations": max_iterations,
                "seed": seed,
            },
            **options,
        )

    async def link_prediction_predict(
        self,
        model_name: str,
        *,
        top_n: int = 100,
        threshold: float = 0,
        source_ids: Sequence[Key] | None = None,
        source_label: str | None = None,
        walks_per_node: int | None = None,
        seed: int = 42,
        **options: Unpack[FullRunOptions],
    ) -> AlgorithmExecution:
        """
        Finds the likeliest links that the graph does not have, by a trained model. Rows of source,
        target and score, which is a probability. A pair comes once.

        model_name: A model that link_prediction_train made.
        top_n: The most pairs to give, over the whole graph. From 1 to 1000000.
        threshold: The lowest probability to give. From 0 to 1.
        source_ids: The keys of the only nodes to find links for.
        source_label: The label for source_ids; needed only where labels share keys.
        walks_per_node: Scores only the pairs that this many walks of three steps meet, not all.
            From 1 to 100000.
        seed: Fixes the random choices: the same seed gives the same answer. From 0 to 4294967295.
        """
        return await self._run(
            "link_prediction_predict",
            {
                "model_name": model_name,
                "top_n": top_n,
                "threshold": threshold,
                "source_ids": source_ids,
                "source_label": source_label,
                "walks_per_node": walks_per_node,
                "seed": seed,
            },
            **options,
        )

    async def link_prediction_train(
        self,
        model_name: str,
        *,
        replace: bool = False,
        steps: Sequence[Mapping[str, Any]] | None = None,
        link_features: Sequence[Mapping[str, Any]] | None = None,
        source_label: str | None = None,
        target_label: str | None = None,
        test_fraction: float = 0.1,
        train_fraction: float = 0.1,
        negative_ratio: int = 1,
        penalties: Sequence[float] = (1, 0.01, 0.0001),
        validation_folds: int = 3,
        metric: str = "log_loss",
        max_iterations: int = 100,
        tolerance: float = 0.0001,
        seed: int = 42,
        **options: Unpack[FullRunOptions],
    ) -> AlgorithmExecution:
        """
        Learns to tell pairs of nodes that an edge joins from those that none does. A model for
        link_prediction_predict, and its scores on the held-out links.

        model_name: The name to keep the model under.
        replace: Lets it take the place of a model of that name.
        steps: The algorithms to run first, in order. Each is an object with algorithm, and perhaps
            parameters and result_property (by default the algorithm's name).
        link_features: Objects with properties and a type: hadamard, cosine, l2 or same_category. By
            default, hadamard of each result that no later step reads, or same_category if it is a
            grouping.
        source_label: With target_label, learns only the links between these labels.
        target_label: The label at the other end of the links to learn.
        test_fraction: The share of the links to score the model on, which the steps do not see.
            From 0.0001 to 0.45.
        train_fraction: The share of the links to train on, which the steps do not see. From 0.0001
            to 0.45.
        negative_ratio: How many pairs without an edge to draw for each held-out link. From 1 to
            1000.
        penalties: The strengths of the L2 penalty among which cross-validation chooses. Up to 20
            numbers from 0 to 1000000.
        validation_folds: The number of parts into which cross-validation splits the training
            examples. From 2 to 20.
        metric: What cross-validation chooses the penalty by. One of log_loss, accuracy, f1_macro,
            f1_weighted, auc, aucpr.
        max_iterations: The most steps of L-BFGS in each fit. From 1 to 1000000000.
        tolerance: A fit stops once no partial derivative of its loss is larger than this. From 0 to
            1.
        seed: Fixes the random choices: the same seed gives the same answer. From 0 to 4294967295.
        """
        return await self._run(
            "link_prediction_train",
            {
                "model_name": model_name,
                "replace": replace,
                "steps": steps,
                "link_features": link_features,
                "source_label": source_label,
                "target_label": target_label,
                "test_fraction": test_fraction,
                "train_fraction": train_fraction,
                "negative_ratio": negative_ratio,
                "penalties": penalties,
                "validation_folds": validation_folds,
                "metric": metric,
                "max_iterations": max_iterations,
                "tolerance": tolerance,
                "seed": seed,
            },
            **options,
        )

    async def local_clustering_coefficient(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        Measures how many of the possible edges among a node's neighbours exist. A DOUBLE from 0 to
        1 for each node.
        """
        return await self.run(
            "local_clustering_coefficient",
            node_label,
            property_name,
            edge_type,
            params={},
            **options,
        )

    async def louvain(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        *,
        resolution: float = 1,
        max_phases: int = 20,
        max_iterations: int = 20,
        seed: int = 42,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        Finds communities with many edges inside and few between. An INT64 community id for each
        node, numbered from 0 the same way on every run.

        resolution: Higher values give more, smaller communities. From 0 to 1000000.
        max_phases: The most times that nodes are moved and then merged. From 1 to 1000.
        max_iterations: The most sweeps over the nodes in each phase. From 1 to 1000000000.
        seed: Fixes the random choices: the same seed gives the same answer. From 0 to 4294967295.
        """
        return await self.run(
            "louvain",
            node_label,
            property_name,
            edge_type,
            params={
                "resolution": resolution,
                "max_phases": max_phases,
                "max_iterations": max_iterations,
                "seed": seed,
            },
            **options,
        )

    async def minimum_spanning_tree(
        self, *, objective: str = "minimum", **options: Unpack[FullRunOptions]
    ) -> AlgorithmExecution:
        """
        Picks the lightest set of edges that keeps each component connected. A row of source, target
        and weight for each edge, and their total_weight.

        objective: Whether the lightest or the heaviest edges are wanted. One of minimum, maximum.
        """
        return await self._run("minimum_spanning_tree", {"objective": objective}, **options)

    async def modularity(
        self, community_property: str, *, resolution: float = 1, **options: Unpack[FullRunOptions]
    ) -> AlgorithmExecution:
        """
        Measures how well a given grouping of nodes follows the edges. The modularity, and a row for
        each community with its part of that.

        community_property: The node property whose values are the groups.
        resolution: Multiplies the expected share; higher favours smaller groups. From 0 to 1000000.
        """
        return await self._run(
            "modularity",
            {"community_property": community_property, "resolution": resolution},
            **options,
        )

    async def node2vec(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        *,
        embedding_dimension: int = 128,
        walk_length: int = 80,
        walks_per_node: int = 10,
        return_factor: float = 1,
        in_out_factor: float = 1,
        window_size: int = 10,
        negative_samples: int = 5,
        epochs: int = 1,
        learning_rate: float = 0.025,
        seed: int = 42,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        Gives similar vectors to nodes that random walks visit together. A vector for each node;
        zeros if it has no edges.

        embedding_dimension: The length of each vector. From 1 to 4096.
        walk_length: The nodes in a walk, its start included. From 2 to 1000.
        walks_per_node: The walks that start at each node. From 1 to 1000.
        return_factor: The paper's p: above 1, a walk seldom steps straight back. From 0.001 to
            1000.
        in_out_factor: The paper's q: above 1 a walk stays near, and below 1 it roams. From 0.001 to
            1000.
        window_size: The most steps between two nodes that count as together. From 1 to 100.
        negative_samples: The random nodes to set against each pair. From 1 to 100.
        epochs: The passes over the walks. From 1 to 1000.
        learning_rate: The size of the first steps of training; it falls evenly to 0. From 0.000001
            to 1.
        seed: Fixes the random choices: the same seed gives the same answer. From 0 to 4294967295.
        """
        return await self.run(
            "node2vec",
            node_label,
            property_name,
            edge_type,
            params={
                "embedding_dimension": embedding_dimension,
                "walk_length": walk_length,
                "walks_per_node": walks_per_node,
                "return_factor": return_factor,
                "in_out_factor": in_out_factor,
                "window_size": window_size,
                "negative_samples": negative_samples,
                "epochs": epochs,
                "learning_rate": learning_rate,
                "seed": seed,
            },
            **options,
        )

    async def node_classification_predict(
        self, model_name: str, *, output: str = "class", **options: Unpack[FullRunOptions]
    ) -> AlgorithmExecution:
        """
        Predicts the class of every node by a trained model. The likeliest class for each node, in
        the target's type; streamed, with its probability.

        model_name: A model that node_classification_train made.
        output: A node's value: its likeliest class, that one's probability, or every class's. One
            of class, probability, probabilities.
        """
        return await self._run(
            "node_classification_predict", {"model_name": model_name, "output": output}, **options
        )

    async def node_classification_train(
        self,
        model_name: str,
        target_property: str,
        *,
        replace: bool = False,
        steps: Sequence[Mapping[str, Any]] | None = None,
        feature_properties: Sequence[str] | None = None,
        test_fraction: float = 0.3,
        penalties: Sequence[float] = (1, 0.01, 0.0001),
        validation_folds: int = 3,
        metric: str = "log_loss",
        max_iterations: int = 100,
        tolerance: float = 0.0001,
        seed: int = 42,
        **options: Unpack[FullRunOptions],
    ) -> AlgorithmExecution:
        """
        Learns to predict a property of nodes from others, and from the graph. A model for
        node_classification_predict, and its scores on the held-out nodes.

        model_name: The name to keep the model under.
        replace: Lets it take the place of a model of that name.
        target_property: The property whose values are the classes.
        steps: The algorithms to run first, in order. Each is an object with algorithm, and perhaps
            parameters and result_property (by default the algorithm's name).
        feature_properties: Stored properties and steps' results; by default, the results that no
            later step reads.
        test_fraction: The share of each class to hold out, for the scores. From 0.001 to 0.9.
        penalties: The strengths of the L2 penalty among which cross-validation chooses. Up to 20
            numbers from 0 to 1000000.
        validation_folds: The number of parts into which cross-validation splits the training
            examples. From 2 to 20.
        metric: What cross-validation chooses the penalty by. One of log_loss, accuracy, f1_macro,
            f1_weighted, auc, aucpr.
        max_iterations: The most steps of L-BFGS in each fit. From 1 to 1000000000.
        tolerance: A fit stops once no partial derivative of its loss is larger than this. From 0 to
            1.
        seed: Fixes the random choices: the same seed gives the same answer. From 0 to 4294967295.
        """
        return await self._run(
            "node_classification_train",
            {
                "model_name": model_name,
                "replace": replace,
                "target_property": target_property,
                "steps": steps,
                "feature_properties": feature_properties,
                "test_fraction": test_fraction,
                "penalties": penalties,
                "validation_folds": validation_folds,
                "metric": metric,
                "max_iterations": max_iterations,
                "tolerance": tolerance,
                "seed": seed,
            },
            **options,
        )

    async def node_similarity(
        self,
        *,
        metric: str = "jaccard",
        top_k: int = 10,
        similarity_cutoff: float = 0,
        degree_cutoff: int = 1,
        upper_degree_cutoff: int | None = None,
        **options: Unpack[FullRunOptions],
    ) -> AlgorithmExecution:
        """
        Finds for each node the others whose edges lead to most nearly the same nodes. Pairs of
        source, target and score, each source with its best first.

        metric: How two sets of neighbours are scored. One of jaccard, overlap, cosine.
        top_k: The most matches to keep for each node. From 1 to 10000.
        similarity_cutoff: The lowest score to keep. A score of 0 is never kept. From 0 to 1.
        degree_cutoff: A node with fewer distinct neighbours is in no pair. From 1 to 4294967295.
        upper_degree_cutoff: A node with more distinct neighbours is in no pair. From 1 to
            4294967295.
        """
        return await self._run(
            "node_similarity",
            {
                "metric": metric,
                "top_k": top_k,
                "similarity_cutoff": similarity_cutoff,
                "degree_cutoff": degree_cutoff,
                "upper_degree_cutoff": upper_degree_cutoff,
            },
            **options,
        )

    async def pagerank(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        *,
        damping_factor: float = 0.85,
        max_iterations: int = 200,
        tolerance: float = 1e-08,
        source_ids: Sequence[Key] | None = None,
        source_label: str | None = None,
        damping: float | None = None,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        Scores a node by the scores of the nodes that link to it. A DOUBLE for each node; the scores
        sum to 1.

        damping_factor: The chance of following an edge rather than jumping. From 0 to 1.
        max_iterations: The most steps to take. From 1 to 1000000000.
        tolerance: Stop when the summed absolute change is below this; 0 takes every step. From 0 to
            1.
        source_ids: The keys of the nodes that every jump lands on, for personalised PageRank.
        source_label: The label for source_ids; needed only where labels share keys.
        """
        return await self.run(
            "pagerank",
            node_label,
            property_name,
            edge_type,
            params={
                "damping_factor": damping_factor if damping is None else damping,
                "max_iterations": max_iterations,
                "tolerance": tolerance,
                "source_ids": source_ids,
                "source_label": source_label,
            },
            **options,
        )

    async def preferential_attachment(
        self,
        source_id: Key,
        target_id: Key,
        *,
        source_label: str | None = None,
        target_label: str | None = None,
        **options: Unpack[FullRunOptions],
    ) -> AlgorithmExecution:
        """
        Multiplies the numbers of neighbours of two nodes. The score of the pair.

        source_id: The key of one node of the pair.
        source_label: The label for source_id; needed only where labels share keys.
        target_id: The key of the other node.
        target_label: The label for target_id; needed only where labels share keys.
        """
        return await self._run(
            "preferential_attachment",
            {
                "source_id": source_id,
                "source_label": source_label,
                "target_id": target_id,
                "target_label": target_label,
            },
            **options,
        )

    async def random_walk(
        self,
        *,
        source_ids: Sequence[Key] | None = None,
        source_label: str | None = None,
        walk_length: int = 10,
        walks_per_node: int = 1,
        seed: int = 42,
        **options: Unpack[FullRunOptions],
    ) -> AlgorithmExecution:
        """
        Takes random walks along the edges. A row of source and path for each walk.

        source_ids: The keys of the nodes to start from; by default, all.
        source_label: The label for source_ids; needed only where labels share keys.
        walk_length: The nodes in a walk, its source included. From 1 to 1000000.
        walks_per_node: How many walks start from each source. From 1 to 1000000.
        seed: Fixes the random choices: the same seed gives the same answer. From 0 to 4294967295.
        """
        return await self._run(
            "random_walk",
            {
                "source_ids": source_ids,
                "source_label": source_label,
                "walk_length": walk_length,
                "walks_per_node": walks_per_node,
                "seed": seed,
            },
            **options,
        )

    async def resource_allocation(
        self,
        source_id: Key,
        target_id: Key,
        *,
        source_label: str | None = None,
        target_label: str | None = None,
        **options: Unpack[FullRunOptions],
    ) -> AlgorithmExecution:
        """
        Sums 1 / degree over the neighbours that two nodes share. The score of the pair.

        source_id: The key of one node of the pair.
        source_label: The label for source_id; needed only where labels share keys.
        target_id: The key of the other node.
        target_label: The label for target_id; needed only where labels share keys.
        """
        return await self._run(
            "resource_allocation",
            {
                "source_id": source_id,
                "source_label": source_label,
                "target_id": target_id,
                "target_label": target_label,
            },
            **options,
        )

    async def scc(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        *,
        max_iterations: int | None = None,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        Groups the nodes that can all reach each other along the edges. An INT64 component id for
        each node, numbered from 0 the same way on every run.

        max_iterations: Accepted, but has no effect: the components are exact, and need no
            iterations. From 1 to 1000000000.
        """
        return await self.run(
            "scc",
            node_label,
            property_name,
            edge_type,
            params={"max_iterations": max_iterations},
            **options,
        )

    async def scc_kosaraju(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        Finds the same groups as scc, by two searches. An INT64 component id for each node, numbered
        from 0 the same way on every run.
        """
        return await self.run(
            "scc_kosaraju", node_label, property_name, edge_type, params={}, **options
        )

    async def shortest_path(
        self,
        source_id: Key,
        target_id: Key,
        *,
        source_label: str | None = None,
        target_label: str | None = None,
        max_depth: int = 10,
        **options: Unpack[FullRunOptions],
    ) -> AlgorithmExecution:
        """
        Finds a path with the fewest hops between two nodes. The keys along the path and its length
        in hops, or null if there is none.

        source_id: The key of the node where the path starts.
        source_label: The label for source_id; needed only where labels share keys.
        target_id: The key of the node where the path ends.
        target_label: The label for target_id; needed only where labels share keys.
        max_depth: The most hops that the path may have. From 1 to 50.
        """
        return await self._run(
            "shortest_path",
            {
                "source_id": source_id,
                "source_label": source_label,
                "target_id": target_id,
                "target_label": target_label,
                "max_depth": max_depth,
            },
            **options,
        )

    async def sssp(
        self, source_id: Key, *, source_label: str | None = None, **options: Unpack[FullRunOptions]
    ) -> AlgorithmExecution:
        """
        Finds the cost of the cheapest path from one node to every other. A DOUBLE cost for each
        node, or null if it cannot be reached.

        source_id: The key of the node that distances are measured from.
        source_label: The label for source_id; needed only where labels share keys.
        """
        return await self._run(
            "sssp", {"source_id": source_id, "source_label": source_label}, **options
        )

    async def triangle_count(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        Counts the triangles that each node is a corner of. An INT64 number of triangles for each
        node.
        """
        return await self.run(
            "triangle_count", node_label, property_name, edge_type, params={}, **options
        )

    async def wcc(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        *,
        max_iterations: int | None = None,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        Groups the nodes that are linked, whichever way the edges point. An INT64 component id for
        each node, numbered from 0 the same way on every run.

        max_iterations: Accepted, but has no effect: the components are exact, and need no
            iterations. From 1 to 1000000000.
        """
        return await self.run(
            "wcc",
            node_label,
            property_name,
            edge_type,
            params={"max_iterations": max_iterations},
            **options,
        )

    async def yens(
        self,
        source_id: Key,
        target_id: Key,
        *,
        source_label: str | None = None,
        target_label: str | None = None,
        k: int = 3,
        **options: Unpack[FullRunOptions],
    ) -> AlgorithmExecution:
        """
        Finds the k cheapest paths between two nodes. Rows of index, cost, path and costs, cheapest
        first; fewer than k if there are no more.

        source_id: The key of the node where paths start.
        source_label: The label for source_id; needed only where labels share keys.
        target_id: The key of the node where paths end.
        target_label: The label for target_id; needed only where labels share keys.
        k: How many paths. From 1 to 10000.
        """
        return await self._run(
            "yens",
            {
                "source_id": source_id,
                "source_label": source_label,
                "target_id": target_id,
                "target_label": target_label,
                "k": k,
            },
            **options,
        )
