"""Turns a request's JSON parameters into the arguments of a NetworkX function."""

from typing import Any

from allow_list import Function
from nodes import Nodes
from words import words

# Parameters that hold a node, or lists of them to any depth.
NODE_PARAMETERS = words(
    """avail C center_nodes cliques communities cover ebunch edge included init_cycle init_split
    initial_cut matching n nbunch nbunch1 nbunch2 node node1 node2 nodeA nodeB nodelist nodes
    pairs partition restricted root S s source sources start start_with T t target targets
    terminal_nodes top_nodes topo_order u v x y z _s _t"""
)
SET_PARAMETERS = words("cover included initial_cut matching restricted x y z")
GROUP_PARAMETERS = frozenset(("communities", "init_split", "partition"))

# Here a weight is a length, so the shortest of parallel edges is the one that counts.
LENGTH_MODULES = words(
    """shortest_paths simple_paths distance_measures tree wiener vitality voronoi steinertree
    traveling_salesman betweenness betweenness_subset closeness harmonic load percolation
    group"""
)


def merge_rule(function: Function) -> str:
    modules = function.call.__module__.split(".")
    is_length = any(module in LENGTH_MODULES for module in modules)
    return "min" if is_length and "resistance" not in function.name else "sum"


def to_arguments(function: Function, parameters: dict[str, Any], nodes: Nodes) -> dict[str, Any]:
    return {name: _argument(function, name, value, nodes) for name, value in parameters.items()}


def _argument(function: Function, name: str, value: Any, nodes: Nodes) -> Any:
    if isinstance(value, dict) and name != "mapping":
        return {nodes.find(key, name): entry for key, entry in value.items()}
    # Where the default is a word, as in source="out", the name does not mean a node.
    takes_word = isinstance(function.parameters[name].default, str)
    if name == "init_cycle" and value == "greedy":
        return value
    if value is None or takes_word or name not in NODE_PARAMETERS:
        return value
    if not isinstance(value, list):
        return nodes.find(value, name)
    inner = set if name in GROUP_PARAMETERS else tuple
    members = [
        inner(nodes.find(key, name) for key in item)
        if isinstance(item, list)
        else nodes.find(item, name)
        for item in value
    ]
    return set(members) if name in SET_PARAMETERS else members
