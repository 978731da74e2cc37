"""Python values as the API takes them."""

import json
import math
from collections.abc import Mapping
from datetime import date, datetime, timedelta, timezone
from decimal import Decimal
from enum import Enum
from typing import Any
from urllib.parse import quote
from uuid import UUID

from graph_olap.models import Model, Resource


def given(**fields: Any) -> dict[str, Any]:
    """The fields that are not None."""
    return {name: value for name, value in fields.items() if value is not None}


def check_keywords(options: Mapping[str, object], kind: Any) -> None:
    """Against a TypedDict. The server ignores unknown fields, so a slip would pass in silence."""
    known = kind.__optional_keys__
    if unknown := sorted(options.keys() - known):
        choices = ", ".join(sorted(known))
        raise TypeError(f"Unexpected keyword argument {unknown[0]!r}. The options are: {choices}.")


def id_of(resource: int | Resource | None, kind: str) -> int | None:
    """Each kind counts its ids from 1, so an object of another kind would name a stranger."""
    if not isinstance(resource, Resource):
        return resource
    if resource.kind != kind:
        remedy = f"its {kind}_id" if hasattr(resource, f"{kind}_id") else f"the {kind} or its id"
        raise TypeError(
            f"Expected the {kind}, but got {resource.kind} {resource.id}. Pass {remedy}."
        )
    return resource.id


def names(value: Any) -> Any:
    """One name stands for a list of one: as text, it passes for a `Sequence[str]`."""
    return [value] if isinstance(value, str) else value


def route(prefix: str, *segments: str | int | Resource) -> str:
    """Each segment stays one, whatever its text. An object must be of the kind in `prefix`."""
    kind = prefix.rpartition("/")[2].removesuffix("s")
    texts = [str(id_of(part, kind) if isinstance(part, Resource) else part) for part in segments]
    if "" in texts:
        raise ValueError(f"A name under {prefix} is empty.")
    # httpx would resolve a bare `.` or `..`.
    return "/".join([prefix, *(quote(text, safe="").replace(".", "%2E") for text in texts)])


def gateway_route(instance_url: str) -> str:
    """An instance is called at the client's own address, whatever host its URL names."""
    return route("/wrapper", instance_url.rpartition("/")[2])


def to_json(body: object) -> bytes:
    return json.dumps(plain(body, "")).encode()


def plain(value: Any, where: str) -> Any:
    """The value in JSON's own types. What would arrive changed is refused, naming `where`."""
    match value:
        case Enum():
            return plain(value.value, where)
        case None | bool() | int() | str():
            return value
        case float() | Decimal():
            return _number(value, where)
        case datetime():
            return _timestamp(value, where)
        case date():
            return value.isoformat()
        case timedelta():
            return _duration(value, where)
        case UUID():
            return str(value)
        case bytes():
            return "".join(f"\\x{byte:02X}" for byte in value)
        case Model():
            return value.to_dict()
        case Mapping():
            return {
                str(key): plain(item, f"{where}.{key}".lstrip(".")) for key, item in value.items()
            }
        case list() | tuple() | set() | frozenset() | range():
            return [plain(item, where) for item in value]
    unwrapped = from_array(value)
    if type(unwrapped) is not type(value):
        return plain(unwrapped, where)
    raise TypeError(
        f"{where} holds a {type(value).__name__}, which cannot be sent. "
        "Use text, numbers, dates, times, lists and dictionaries."
    )


def _number(value: float | Decimal, where: str) -> float | int:
    if not math.isfinite(value):
        raise ValueError(f"{where} holds {value}, which JSON cannot carry. Use None.")
    if isinstance(value, float):
        return value
    if value == int(value):
        return int(value)
    if Decimal(repr(float(value))) != value:
        raise ValueError(
            f"{where} holds {value}, which has more digits than a DOUBLE. "
            "Pass float(value), or pass str(value) and CAST it to a DECIMAL in the query."
        )
    return float(value)


def _timestamp(value: datetime, where: str) -> str:
    if value != value:
        raise ValueError(f"{where} holds {value}, which is not a time. Use None.")
    if value.utcoffset() is not None:
        value = value.astimezone(timezone.utc).replace(tzinfo=None)
    return f"{value.isoformat()}Z"


def _duration(value: timedelta, where: str) -> str:
    if value < timedelta(0):
        raise ValueError(f"{where} holds a negative duration, which cannot be sent. Use its size.")
    if value.microseconds:
        raise ValueError(f"{where} holds {value}, but must be a whole number of seconds.")
    return f"P{value.days}DT{value.seconds}S"


def from_array(value: Any) -> Any:
    """Unwraps the scalars, arrays and series of NumPy, pandas, Polars and Arrow."""
    if type(value).__module__ == "numpy" and value.dtype.kind in "mM":
        # At nanoseconds, NumPy would hand out bare integers.
        value = value.astype(f"{value.dtype.kind}8[us]")
    for method in ("to_pylist", "to_list", "tolist"):
        if hasattr(value, method):
            return getattr(value, method)()
    return value
