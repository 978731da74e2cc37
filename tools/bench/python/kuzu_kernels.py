"""The algo extension is linked into this version of Kuzu, so nothing is downloaded."""

import json
from typing import Any

import kuzu
import numpy as np
import pyarrow
import pyarrow.parquet
from job import Edges, Job, Kernel
from numpy.typing import NDArray

NO_LIMIT = 1_000_000


def connect(edges: Edges, job: Job) -> Any:
    """Loads the graph, unless an earlier process that ran out of time already did."""
    path = edges.folder / "kuzu"
    is_loaded = path.exists()
    connection = kuzu.Connection(kuzu.Database(path, max_num_threads=job.threads), job.threads)
    if not is_loaded:
        connection.execute("CREATE NODE TABLE N(id INT64 PRIMARY KEY)")
        connection.execute("CREATE REL TABLE E(FROM N TO N)")
        nodes = {"id": np.arange(job.node_count)}
        for table, columns in [("N", nodes), ("E", {"a": edges.sources, "b": edges.targets})]:
            file = edges.folder / f"{table}.parquet"
            pyarrow.parquet.write_table(pyarrow.table(columns), file)
            quoted = json.dumps(file.as_posix(), ensure_ascii=False)
            connection.execute(f"COPY {table} FROM {quoted}")
        connection.execute("CHECKPOINT")
    connection.execute("CALL project_graph('G', ['N'], ['E'])")
    return connection


def by_node(result: Any) -> NDArray[np.float64]:
    ids, values = result.get_as_arrow().columns
    return np.asarray(values, dtype=np.float64)[np.argsort(np.asarray(ids))]


def shares(result: Any) -> NDArray[np.float64]:
    """Kuzu drops the rank of nodes without out-edges, which only scales the scores."""
    ranks = by_node(result)
    ranks /= ranks.sum()
    return ranks


def kernels(edges: Edges, job: Job) -> dict[str, Kernel]:
    connection = connect(edges, job)

    def call(function: str, column: str, **options: float) -> Kernel:
        arguments = "".join(f", {name} := {value}" for name, value in options.items())
        query = f"CALL {function}('G'{arguments}) RETURN node.id, {column}"
        return Kernel(lambda: connection.execute(query), shares if column == "rank" else by_node)

    return {
        "pagerank": call(
            "page_rank",
            "rank",
            dampingFactor=job.damping,
            tolerance=job.tolerance,
            maxIterations=NO_LIMIT,
        ),
        "wcc": call("weakly_connected_components", "group_id", maxIterations=NO_LIMIT),
        "scc": call("strongly_connected_components_kosaraju", "group_id"),
        "kcore": call("k_core_decomposition", "k_degree"),
        "louvain": call("louvain", "louvain_id", maxIterations=job.max_sweeps),
    }
