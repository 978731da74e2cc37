"""Usage: trino_export.py <URL of Trino> <query> <Parquet file> <none or gzip>

Exports the query with Trino's own client and pyarrow, and prints the seconds that took and the
number of rows. It is the quickest way found: the client leaves values as JSON gave them, pyarrow
converts whole columns, and the garbage collector is off.
"""

import gc
import json
import sys
import time

import pyarrow as pa
import pyarrow.parquet as pq
import trino

BATCH_ROWS = 65_536
TYPES = {
    "bigint": pa.int64(),
    "integer": pa.int32(),
    "double": pa.float64(),
    "varchar": pa.string(),
    "date": pa.date32(),
}


def to_array(values: tuple[object, ...], kind: pa.DataType) -> pa.Array:
    if kind == pa.date32():
        return pa.array(values, pa.string()).cast(kind)
    return pa.array(values, kind)


def export(url: str, query: str, file: str, compression: str) -> int:
    headers = {"Accept-Encoding": "gzip" if compression == "gzip" else "identity"}
    connection = trino.dbapi.connect(url, user="peer", http_headers=headers)
    cursor = connection.cursor(legacy_primitive_types=True)
    cursor.execute(query)
    schema = pa.schema((name, TYPES[kind.split("(")[0]]) for name, kind, *_ in cursor.description)
    count = 0
    with pq.ParquetWriter(file, schema) as writer:
        while rows := cursor.fetchmany(BATCH_ROWS):
            columns = list(map(to_array, zip(*rows, strict=True), schema.types))
            writer.write_batch(pa.record_batch(columns, schema=schema))
            count += len(rows)
    return count


if __name__ == "__main__":
    gc.disable()
    started = time.perf_counter()
    row_count = export(*sys.argv[1:])
    print(json.dumps({"seconds": time.perf_counter() - started, "rows": row_count}))
