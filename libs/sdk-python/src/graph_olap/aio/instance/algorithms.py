from typing_extensions import Unpack

from graph_olap.aio.instance.native_methods import AsyncNativeMethods
from graph_olap.aio.instance.runs import AsyncRuns
from graph_olap.models import AlgorithmExecution
from graph_olap.options import RunOptions


class AsyncAlgorithmManager(AsyncNativeMethods):
    """The built-in algorithms, each a method. `RunOptions` describes what they all take."""

    _prefix = "/algo"

    connected_components = AsyncNativeMethods.wcc


class AsyncNetworkXManager(AsyncRuns):
    """NetworkX's functions, run on the server. `run` takes any that `algorithms` lists."""

    _prefix = "/networkx"

    async def degree_centrality(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """A node's edges, as a share of the other nodes."""
        return await self.run("degree_centrality", node_label, property_name, edge_type, **options)

    async def betweenness_centrality(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        *,
        k: int | None = None,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """The share of shortest paths through a node; estimated from `k` sources, if given."""
        return await self.run(
            "betweenness_centrality",
            node_label,
            property_name,
            edge_type,
            params={"k": k},
            **options,
        )

    async def closeness_centrality(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """The inverse of a node's mean distance from those that reach it."""
        return await self.run(
            "closeness_centrality", node_label, property_name, edge_type, **options
        )

    async def eigenvector_centrality(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        *,
        max_iter: int = 100,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """A score in proportion to the summed scores of the nodes that link to a node."""
        return await self.run(
            "eigenvector_centrality",
            node_label,
            property_name,
            edge_type,
            params={"max_iter": max_iter},
            **options,
        )

    async def clustering_coefficient(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """The share of the possible triangles through a node that exist."""
        return await self.run("clustering", node_label, property_name, edge_type, **options)
