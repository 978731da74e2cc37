"""Answers one request of the wrapper, then ends.

A request and an answer are each one line of JSON, followed by columns as raw arrays.
"""

import json
import resource
import sys
from typing import Any

import networkx as nx
from allow_list import Function, allowed_functions
from arguments import merge_rule, to_arguments
from discovery import describe
from graph_input import Columns, build_graph, read_columns
from json_result import Encoder, TooLargeError
from lifeline import end_with_parent
from node_column import look_ahead, node_column
from nodes import Nodes
from refusal import RefusalError

Answer = tuple[dict[str, Any], bytes]


def run(function: Function, request: dict[str, Any], columns: Columns) -> Answer:
    nodes = Nodes(request["keys"], request["keys_have_labels"])
    arguments = to_arguments(function, request["parameters"], nodes)
    graph = build_graph(request, columns, nodes, merge_rule(function))
    result = look_ahead(function.call(graph, **arguments), len(graph))

    # NetworkX gives some scores as the integer 0, which must not decide the property's type.
    is_score = function.category == "centrality" or "clustering" in function.name
    column = node_column(result, nodes, is_score)
    encoder = Encoder(request["max_values"])
    if column is None:
        return {"summary": {"value": encoder.encode(result)}}, b""

    summary: dict[str, Any] = {}
    if column.group_count is not None:
        summary["communities"] = column.group_count
    if column.group_count is not None or not request["is_stored"]:
        try:
            summary["value"] = encoder.encode(result)
        except TooLargeError:
            summary["value_omitted"] = "Too large to list. Use mode write or stream to read it."
    column_type = "INT64" if column.is_integer else "DOUBLE"
    return {"summary": summary, "column_type": column_type}, column.values.tobytes()


def explain(error: Exception, name: str, is_undirected: bool) -> dict[str, str]:
    text = str(error.args[0] if len(error.args) == 1 else error).rstrip(".")
    if isinstance(error, RefusalError):
        return {"refusal": str(error)}
    if isinstance(error, nx.NetworkXNotImplemented) and "directed" in text:
        kind, fix = ("directed", "natural") if is_undirected else ("undirected", "undirected")
        return {"refusal": f'{name} takes only {kind} graphs. Set orientation to "{fix}".'}
    if isinstance(error, nx.NetworkXUnbounded) and "Infinite capacity" in text:
        return {"refusal": f"{name} needs capacities. Name an edge property in weight_property."}
    if isinstance(error, nx.PowerIterationFailedConvergence):
        return {"failure": "it did not converge. Raise max_iter or tol."}
    if isinstance(error, MemoryError):
        return {"failure": "it ran out of memory. Select fewer nodes, or use a larger instance."}
    if isinstance(error, nx.NetworkXException | TypeError | ValueError | KeyError):
        said = f"{type(error).__name__}: {text}"
        return {"refusal": f"{name} cannot take this graph or these parameters ({said})."}
    return {"failure": f"{type(error).__name__}: {text}."}


def limit_memory(limit: int) -> None:
    """Makes a run that outgrows the instance fail, before the system picks a process to end."""
    if sys.platform == "linux":
        _, ceiling = resource.getrlimit(resource.RLIMIT_DATA)
        if ceiling == resource.RLIM_INFINITY or limit < ceiling:
            resource.setrlimit(resource.RLIMIT_DATA, (limit, ceiling))


def answer(request: dict[str, Any]) -> Answer:
    functions = allowed_functions()
    if request["action"] == "describe":
        end_with_parent()
        return {"functions": [describe(function) for function in functions.values()]}, b""
    columns = read_columns(sys.stdin.buffer, request)
    end_with_parent()
    limit_memory(request["max_memory_bytes"])
    try:
        return run(functions[request["name"]], request, columns)
    except Exception as error:  # NetworkX may raise anything, and each is the user's to see.
        return explain(error, request["name"], request["is_undirected"]), b""


def main() -> None:
    # Whatever a library prints must not mix with the answer.
    output, sys.stdout = sys.stdout.buffer, sys.stderr
    heading, column = answer(json.loads(sys.stdin.buffer.readline()))
    output.write(json.dumps(heading, allow_nan=False).encode() + b"\n" + column)
    output.flush()


if __name__ == "__main__":
    main()
