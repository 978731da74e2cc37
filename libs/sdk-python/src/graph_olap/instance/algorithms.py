# Generated from aio/instance/algorithms.py by tools/blocking_client.py.
from typing_extensions import Unpack

from graph_olap.instance.native_methods import NativeMethods
from graph_olap.instance.runs import Runs
from graph_olap.models import AlgorithmExecution
from graph_olap.options import RunOptions


class AlgorithmManager(NativeMethods):
    """The built-in algorithms, each a method. `RunOptions` describes what they all take."""

    _prefix = "/algo"

    connected_components = NativeMethods.wcc


class NetworkXManager(Runs):
    """NetworkX's functions, run on the server. `run` takes any that `algorithms` lists."""

    _prefix = "/networkx"

    def degree_centrality(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """A node's edges, as a share of the other nodes."""
        return self.run("degree_centrality", node_label, property_name, edge_type, **options)

    def betweenness_centrality(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        *,
        k: int | None = None,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """The share of shortest paths through a node; estimated from `k` sources, if given."""
        return self.run(
            "betweenness_centrality",
            node_label,
            property_name,
            edge_type,
            params={"k": k},
            **options,
        )

    def closeness_centrality(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """The inverse of a node's mean distance from those that reach it."""
        return self.run("closeness_centrality", node_label, property_name, edge_type, **options)

    def eigenvector_centrality(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        *,
        max_iter: int = 100,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """A score in proportion to the summed scores of the nodes that link to a node."""
        return self.run(
            "eigenvector_centrality",
            node_label,
            property_name,
            edge_type,
            params={"max_iter": max_iter},
            **options,
        )

    def clustering_coefficient(
        self,
        node_label: str | None = None,
        property_name: str | None = None,
        edge_type: str | None = None,
        **options: Unpack[RunOptions],
    ) -> AlgorithmExecution:
        """The share of the possible triangles through a node that exist."""
        return self.run("clustering", node_label, property_name, edge_type, **options)
