"""Which of NetworkX's functions may be called, and with which of their parameters."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import networkx as nx
from words import words

# The modules of networkx.algorithms that are on offer, by the category they are listed under.
MODULES = {
    "centrality": "centrality link_analysis structuralholes vitality",
    "community": "community components connectivity cuts bridges node_classification voronoi",
    "pathfinding": """shortest_paths simple_paths distance_measures efficiency_measures cycles
        euler flow tree wiener walks""",
    "clustering": "cluster core clique triads richclub smallworld",
    "similarity": "similarity assortativity graph_hashing",
    "traversal": "traversal dag chains dominance lowest_common_ancestors",
    "link_prediction": "link_prediction",
    "other": """approximation asteroidal bipartite boundary broadcasting chordal coloring
        communicability_alg covering d_separation distance_regular dominating hierarchy hybrid
        isolate matching minors mis moral non_randomness perfect_graph planarity reciprocity
        regular smetric sparsifiers tournament""",
}
CATEGORY_OF = {module: category for category, text in MODULES.items() for module in text.split()}

# Within those: readers, writers, makers of graphs, and helpers.
CLOSED_MODULES = (
    "bipartite.edgelist",
    "bipartite.generators",
    "bipartite.matrix",
    "flow.utils",
    "tree.coding",
)

# These need a package that is not installed: a NetworkX backend, or pandas.
NOT_RUNNABLE = ("leiden_communities", "leiden_partitions", "prominent_group")

# Measures that NetworkX keeps outside networkx.algorithms.
OTHER_FUNCTIONS = (
    "algebraic_connectivity",
    "degree_histogram",
    "density",
    "number_of_edges",
    "number_of_nodes",
    "number_of_selfloops",
)

# Packages that `networkx` does not re-export. The second kind repeat other functions' names.
PLAIN_PACKAGES = ("community", "connectivity", "flow", "node_classification", "tree")
PREFIXED_PACKAGES = ("approximation", "bipartite", "tournament")

# These take a callable, a class, a second graph or another object that JSON cannot carry.
CLOSED_PARAMETERS = words(
    """auxiliary backend create_using dtype edge_data edge_relation flow_func flowDict G2 H heap
    heuristic index_map key matching_algorithm most_valuable_edge neighbors node_data R residual
    sort_neighbors tree value"""
)


@dataclass(frozen=True)
class Function:
    name: str
    category: str
    call: Callable[..., Any]
    # Those a user may give, which leaves out the graph.
    parameters: dict[str, inspect.Parameter]


def allowed_functions() -> dict[str, Function]:
    places = [("", nx)]
    places += [("", getattr(nx, package)) for package in PLAIN_PACKAGES]
    places += [(f"{package}.", getattr(nx, package)) for package in PREFIXED_PACKAGES]
    functions: dict[str, Function] = {}
    for prefix, place in places:
        for name, member in vars(place).items():
            function = _admit(prefix + name, member) if not name.startswith("_") else None
            if function:
                functions.setdefault(function.name, function)
    return dict(sorted(functions.items()))


def _admit(name: str, member: object) -> Function | None:
    if not callable(member) or inspect.isclass(member) or name in NOT_RUNNABLE:
        return None
    category = "other" if name in OTHER_FUNCTIONS else _category(member.__module__)
    if category is None:
        return None
    signature = list(inspect.signature(member).parameters.values())
    if not signature or signature[0].name not in ("G", "B", "flowG"):
        return None
    named = [p for p in signature[1:] if p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)]
    if any(p.name in CLOSED_PARAMETERS and p.default is p.empty for p in named):
        return None
    parameters = {p.name: p for p in named if p.name not in CLOSED_PARAMETERS}
    return Function(name, category, member, parameters)


def _category(module: str) -> str | None:
    path = module.removeprefix("networkx.algorithms.")
    if path == module or path.startswith(CLOSED_MODULES):
        return None
    return CATEGORY_OF.get(path.split(".")[0])
