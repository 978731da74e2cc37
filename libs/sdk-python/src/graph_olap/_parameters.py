"""Query parameters of types that JSON lacks: each travels as text, and the query casts it back."""

import re
from base64 import b64encode
from collections.abc import Mapping
from datetime import date, datetime, timedelta
from typing import Any

from graph_olap._encoding import from_array, plain

Parameters = Mapping[str, Any]

# A datetime is also a date, so it comes first.
_CYPHER_TYPES = {datetime: "TIMESTAMP", date: "DATE", timedelta: "INTERVAL", bytes: "BLOB"}

# Text, quoted names and comments are matched only to be passed over.
_TOKEN = re.compile(
    r"""'(?:\\.|[^'\\])*' | "(?:\\.|[^"\\])*" | `[^`]*` | //[^\n]* | /\*.*?\*/
    | \$(?P<name>\w+|`[^`]*`)""",
    re.VERBOSE | re.DOTALL,
)


def bind(cypher: str, parameters: Parameters | None, wrapper_type: str) -> dict[str, Any]:
    """The fields `query` and `parameters` of a request."""
    if wrapper_type == "falkordb":
        return {"query": cypher, "parameters": _as_falkordb_holds(parameters or {})}
    values, types = {}, {}
    for name, value in (parameters or {}).items():
        values[name], types[name] = _typed(from_array(value))

    def cast(token: re.Match[str]) -> str:
        cypher_type = token["name"] and types.get(token["name"].strip("`"))
        return f" CAST({token[0]} AS {cypher_type})" if cypher_type else token[0]

    query = _TOKEN.sub(cast, cypher) if any(types.values()) else cypher
    return {"query": query, "parameters": values}


def _as_falkordb_holds(value: Any) -> Any:
    """FalkorDB has no CAST, and holds times and bytes as text, which a parameter must equal."""
    value = from_array(value)
    match value:
        case datetime():
            seconds, _, fraction = plain(value, "A parameter").removesuffix("Z").partition(".")
            return f"{seconds}.{fraction:0<6}Z"
        case bytes():
            return b64encode(value).decode()
        case Mapping():
            return {key: _as_falkordb_holds(item) for key, item in value.items()}
        case list() | tuple() | set() | frozenset():
            return [_as_falkordb_holds(item) for item in value]
    return value


def _typed(value: Any) -> tuple[Any, str | None]:
    if not isinstance(value, list | tuple | set | frozenset):
        return _as_sent(value), _type_of(value)
    types = {_type_of(item) for item in value if item is not None}
    item_type = types.pop() if len(types) == 1 else None
    return ([_as_sent(item) for item in value], f"{item_type}[]") if item_type else (value, None)


def _type_of(value: object) -> str | None:
    return next((name for kind, name in _CYPHER_TYPES.items() if isinstance(value, kind)), None)


def _as_sent(value: object) -> object:
    if isinstance(value, timedelta) and value >= timedelta(0):
        return f"{value.days} days {value.seconds} seconds {value.microseconds} microseconds"
    return value
