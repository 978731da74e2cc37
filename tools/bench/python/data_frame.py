"""Usage: data_frame.py <URL of the API> <username> <id of an instance>

For each line of standard input, a JSON pair of a backend and a query, fetches the data frame with
the SDK, and prints the seconds that took, its shape and the sum of its first column.
"""

import json
import sys
import time

import graph_olap


def main(url: str, username: str, instance_id: str) -> None:
    with graph_olap.GraphOLAPClient(url, username=username) as client:
        connection = client.instances.connect(int(instance_id))
        for backend, query in map(json.loads, sys.stdin):
            started = time.perf_counter()
            frame = connection.query_df(query, backend=backend)
            seconds = time.perf_counter() - started
            total = int(frame[frame.columns[0]].sum())
            print(json.dumps({"seconds": seconds, "facts": [*frame.shape, total]}), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
