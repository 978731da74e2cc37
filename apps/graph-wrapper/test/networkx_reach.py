"""Prints the offered NetworkX functions whose module could reach past the graph."""

import ast
import inspect
import json
import sys
from functools import cache
from operator import attrgetter

import networkx as nx
from allow_list import allowed_functions
from words import words

REACHING = words(
    """__import__ compile ctypes eval exec importlib literal_eval loadtxt marshal open open_file os
    pathlib pickle savetxt shutil socket subprocess tempfile tofile urllib"""
)
# These do reach, and show that the search finds it.
CONTROLS = ("write_gml", "read_edgelist", "parse_edgelist", "bipartite.write_edgelist")


def names_in(node: ast.AST) -> list[str]:
    if isinstance(node, ast.Import | ast.ImportFrom):
        paths = [getattr(node, "module", None) or "", *(alias.name for alias in node.names)]
        return [part for path in paths for part in path.split(".")]
    return [getattr(node, "id", ""), getattr(node, "attr", "")]


@cache
def reaches(module: str) -> bool:
    nodes = ast.walk(ast.parse(inspect.getsource(sys.modules[module])))
    return any(name in REACHING for node in nodes for name in names_in(node))


functions = allowed_functions().values()
offered = [it.name for it in functions if reaches(it.call.__module__)]
controls = [name for name in CONTROLS if reaches(attrgetter(name)(nx).__module__)]
print(json.dumps({"offered": offered, "controls": controls}))
