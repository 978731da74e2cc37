# Generated from aio/instance/native_methods.py by tools/blocking_client.py.
from collections.abc import Sequence

from typing_extensions import Unpack

from graph_olap.instance.runs import Runs
from graph_olap.models import AlgorithmExecution
from graph_olap.options import FullRunOptions, Key, RunOptions


class NativeMethods(Runs):
    def adamic_adar(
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
        return self._run(
            "adamic_adar",
            {
                "source_id": source_id,
                "source_label": source_label,
                "target_id": target_id,
                "target_label": target_label,
            },
            **options,
        )

    def article_rank(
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
        return self.run(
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

    def astar(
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
        return self._run(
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

    def bellman_ford(
        self, source_id: Key, *, source_label: str | None = None, **options: Unpack[FullRunOptions]
    ) -> AlgorithmExecution:
        """
        Gives the lowest cost from one node to each other, with negative weights allowed. A DOUBLE
        for each node; null if it is unreachable or lies beyond a negative cycle.

        source_id: The key of the node where paths start.
        source_label: The label for source_id; needed only where labels share keys.
        """
        return self._run(
            "bellman_ford", {"source_id": source_id, "source_label": source_label}, **options
        )

    def betweenness(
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
        return self.run(
            "betweenness",
            node_label,
            property_name,
            edge_type,
            params={"sample_size": sample_size, "seed": seed},
            **options,
        )

    def bfs(
        self, source_id: Key, *, source_label: str | None = None, **options: Unpack[FullRunOptions]
    ) -> AlgorithmExecution:
        """
        Counts the hops from one node to every other. An INT64 number of hops for each node, or null
        if it cannot be reached.

        source_id: The key of the node that distances are measured from.
        source_label: The label for source_id; needed only where labels share keys.
        """
        return self._run("bfs", {"source_id": source_id, "source_label": source_label}, **options)

    def cdlp(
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
        return self.run(
            "cdlp",
            node_label,
            property_name,
            edge_type,
            params={"max_iterations": max_iterations},
            **options,
        )

    def closeness(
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
        return self.run(
            "closeness",
            node_label,
            property_name,
            edge_type,
            params={"wf_improved": wf_improved},
            **options,
        )

    def common_neighbors(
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
        return self._run(
            "common_neighbors",
            {
                "source_id": source_id,
                "source_label": source_label,
                "target_id": target_id,
                "target_label": target_label,
            },
            **options,
        )

    def community_profile(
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
        return self._run(
            "community_profile",
            {
                "community_property": community_property,
                "properties": properties,
                "top": top,
                "min_count": min_count,
            },
            **options,
        )

    def degree(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """
        Counts the edges of each node, or sums their weights. A DOUBLE for each node.
        """
        return self.run("degree", node_label, property_name, edge_type, params={}, **options)

    def dfs(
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
        return self._run(
            "dfs",
            {"source_id": source_id, "source_label": source_label, "max_depth": max_depth},
            **options,
        )

    def dijkstra(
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
        return self._run(
            "dijkstra",
            {
                "source_id": source_id,
                "source_label": source_label,
                "target_id": target_id,
                "target_label": target_label,
            },
            **options,
        )

    def eigenvector(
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
        return self.run(
            "eigenvector",
            node_label,
            property_name,
            edge_type,
            params={"max_iterations": max_iterations, "tolerance": tolerance},
            **options,
        )

    def harmonic(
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
        return self.run(
            "harmonic",
            node_label,
            property_name,
            edge_type,
            params={"normalized": normalized},
            **options,
        )

    def hits(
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
        return self.run(
            "hits",
            node_label,
            property_name,
            edge_type,
            params={"score": score, "max_iterations": max_iterations, "tolerance": tolerance},
            **options,
        )

    def jaccard(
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
        return self._run(
            "jaccard",
            {
                "source_id": source_id,
                "source_label": source_label,
                "target_id": target_id,
                "target_label": target_label,
            },
            **options,
        )

    def katz(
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
        return self.run(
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

    def kcore(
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
        return self.run("kcore", node_label, property_name, edge_type, params={}, **options)

    def label_propagation(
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
        return self.run(
            "label_propagation",
            node_label,
            property_name,
            edge_type,
            params={"max_iterations": max_iterations, "seed": seed},
            **options,
        )

    def leiden(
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
        return self.run(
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

    def local_clustering_coefficient(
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
        return self.run(
            "local_clustering_coefficient",
            node_label,
            property_name,
            edge_type,
            params={},
            **options,
        )

    def louvain(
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
        return self.run(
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

    def minimum_spanning_tree(
        self, *, objective: str = "minimum", **options: Unpack[FullRunOptions]
    ) -> AlgorithmExecution:
        """
        Picks the lightest set of edges that keeps each component connected. A row of source, target
        and weight for each edge, and their total_weight.

        objective: Whether the lightest or the heaviest edges are wanted. One of minimum, maximum.
        """
        return self._run("minimum_spanning_tree", {"objective": objective}, **options)

    def modularity(
        self, community_property: str, *, resolution: float = 1, **options: Unpack[FullRunOptions]
    ) -> AlgorithmExecution:
        """
        Measures how well a given grouping of nodes follows the edges. The modularity, and a row for
        each community with its part of that.

        community_property: The node property whose values are the groups.
        resolution: Multiplies the expected share; higher favours smaller groups. From 0 to 1000000.
        """
        return self._run(
            "modularity",
            {"community_property": community_property, "resolution": resolution},
            **options,
        )

    def pagerank(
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
        return self.run(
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

    def preferential_attachment(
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
        return self._run(
            "preferential_attachment",
            {
                "source_id": source_id,
                "source_label": source_label,
                "target_id": target_id,
                "target_label": target_label,
            },
            **options,
        )

    def random_walk(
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
        return self._run(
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

    def resource_allocation(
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
        return self._run(
            "resource_allocation",
            {
                "source_id": source_id,
                "source_label": source_label,
                "target_id": target_id,
                "target_label": target_label,
            },
            **options,
        )

    def scc(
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
        return self.run(
            "scc",
            node_label,
            property_name,
            edge_type,
            params={"max_iterations": max_iterations},
            **options,
        )

    def scc_kosaraju(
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
        return self.run("scc_kosaraju", node_label, property_name, edge_type, params={}, **options)

    def shortest_path(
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
        return self._run(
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

    def sssp(
        self, source_id: Key, *, source_label: str | None = None, **options: Unpack[FullRunOptions]
    ) -> AlgorithmExecution:
        """
        Finds the cost of the cheapest path from one node to every other. A DOUBLE cost for each
        node, or null if it cannot be reached.

        source_id: The key of the node that distances are measured from.
        source_label: The label for source_id; needed only where labels share keys.
        """
        return self._run("sssp", {"source_id": source_id, "source_label": source_label}, **options)

    def triangle_count(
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
        return self.run(
            "triangle_count", node_label, property_name, edge_type, params={}, **options
        )

    def wcc(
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
        return self.run(
            "wcc",
            node_label,
            property_name,
            edge_type,
            params={"max_iterations": max_iterations},
            **options,
        )

    def yens(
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
        return self._run(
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
