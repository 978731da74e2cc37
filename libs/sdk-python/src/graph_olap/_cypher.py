"""The little Cypher that the SDK reads or writes itself."""

import re

from graph_olap._encoding import plain
from graph_olap._parameters import Parameters
from graph_olap.exceptions import NotFoundError
from graph_olap.models import GraphSchema

_CHANGING_WORD = re.compile(r"\b(algo|create|delete|merge|remove|set)\b", re.IGNORECASE)
_INTEGER_TYPE = re.compile(r"U?INT\d+")
_INTEGER = re.compile(r"-?[0-9]{1,19}")


def may_change_graph(cypher: str) -> bool:
    """Errs towards yes, which only costs a query its retries."""
    return _CHANGING_WORD.search(cypher) is not None


def find_queries(
    schema: GraphSchema, key: object, label: str | None
) -> list[tuple[str, Parameters]]:
    """A look-up of the key in each label that could hold it."""
    tables = [
        table
        for table in schema.node_tables
        if label is None or table.label.lower() == label.lower()
    ]
    if not tables:
        raise NotFoundError(
            f"Label {label} not found. Choose from: {', '.join(schema.node_labels)}."
        )
    value = plain(key, "key")
    text = str(value)
    queries: list[tuple[str, Parameters]] = []
    for table in tables:
        match, column = f"MATCH (n:`{table.label}`) WHERE", f"n.`{table.primary_key}`"
        if table.primary_key_type == "STRING":
            queries.append((f"{match} {column} = $key RETURN n", {"key": text}))
        elif not _INTEGER_TYPE.fullmatch(table.primary_key_type):
            # Compared as text, since casting a key that is meant for another label would fail.
            queries.append((f"{match} CAST({column} AS STRING) = $key RETURN n", {"key": text}))
        elif (integer := _integer_of(value)) is not None:
            queries.append((f"{match} {column} = $key RETURN n", {"key": integer}))
    return queries


def _integer_of(key: object) -> int | None:
    """A whole float counts: pandas makes floats of integers that stand beside a NULL or a float."""
    if isinstance(key, float) and key.is_integer():
        if abs(key) >= 2**53:
            raise ValueError(f"The key {key:.0f} is a float, and may be rounded. Pass an int.")
        return int(key)
    return int(str(key)) if _INTEGER.fullmatch(str(key)) else None
