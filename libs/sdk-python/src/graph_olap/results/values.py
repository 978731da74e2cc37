"""Turns what JSON or a Parquet reader gives into the Python value of a column's type."""

import json
import re
import struct
from base64 import b64decode
from collections.abc import Callable
from datetime import date, datetime, timedelta, timezone
from decimal import Decimal
from typing import Any
from uuid import UUID

from .column_type import FLOATS, GRAPH_ELEMENTS, INTEGERS, WIDE_INTEGERS, ColumnType
from .lossy import warn_lossy

Convert = Callable[[Any], Any]

DURATION = re.compile(r"P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?)?")
DIGITS_OF_A_FLOAT = 15


def decode_column(values: list[Any], column_type: ColumnType) -> list[Any]:
    if column_type.kind in INTEGERS or column_type.kind in ("STRING", "BOOL"):
        return values
    return list(map(decoder(column_type), values))


def keeping_null(convert: Convert) -> Convert:
    return lambda value: None if value is None else convert(value)


def decoder(column_type: ColumnType) -> Convert:
    return keeping_null(_decoder(column_type))


def _decoder(column_type: ColumnType) -> Convert:
    kind, parts = column_type.kind, column_type.parts
    if kind == "LIST":
        item = decoder(parts[0])
        return lambda items: list(map(item, items))
    if kind == "STRUCT":
        fields = {name: decoder(part) for name, part in column_type.fields.items()}
        return lambda row: {name: decode(row.get(name)) for name, decode in fields.items()}
    if kind == "MAP":
        key, value = _key_decoder(parts[0]), decoder(parts[1])
        return lambda entries: {key(k): value(v) for k, v in _pairs(entries)}
    if kind == "DECIMAL":
        return lambda number: _decimal(number, *column_type.digits)
    if kind in GRAPH_ELEMENTS:
        return lambda value: json.loads(value) if isinstance(value, str) else _floats(value)
    if kind in INTEGERS or kind in WIDE_INTEGERS:
        return int
    return SCALARS.get(kind, lambda value: value)


def _key_decoder(key_type: ColumnType) -> Convert:
    """JSON makes every key text."""
    if key_type.kind == "BOOL":
        return lambda key: str(key).lower() == "true"
    # A dict cannot be keyed by a list or a dict.
    return str if key_type.parts or key_type.kind in FLOATS else decoder(key_type)


def _pairs(entries: Any) -> Any:
    if isinstance(entries, dict):
        return entries.items()
    return (entry.values() if isinstance(entry, dict) else entry for entry in entries)


def _floats(value: Any) -> Any:
    """Undoes `parse_float=Decimal` among properties, none of which is a DECIMAL."""
    if isinstance(value, dict):
        return {name: _floats(item) for name, item in value.items()}
    if isinstance(value, list):
        return [_floats(item) for item in value]
    return float(value) if isinstance(value, Decimal) else value


def _decimal(number: Any, precision: int, scale: int) -> Decimal:
    if not isinstance(number, float):
        return Decimal(number)
    if precision > DIGITS_OF_A_FLOAT:
        warn_lossy("A DECIMAL was parsed as a float. Pass from_json the response's bytes.")
    return Decimal(f"{Decimal(repr(number)):.{scale}f}")


def _float32(number: Any) -> float:
    """The fewest digits that name this 32-bit value: 0.1, not 0.10000000149011612."""
    bits = struct.pack("f", number)
    shortened = (float(f"{float(number):.{digits}g}") for digits in range(1, 10))
    fitting = (short for short in shortened if abs(short) < 2.0**128 - 2.0**103)
    return next((short for short in fitting if struct.pack("f", short) == bits), float(number))


def _timestamp(value: str | datetime) -> datetime:
    moment = datetime.fromisoformat(value.removesuffix("Z")) if isinstance(value, str) else value
    return moment.replace(tzinfo=timezone.utc)


def _interval(text: str) -> timedelta:
    match = DURATION.fullmatch(text)
    if not match:
        raise ValueError(f"{text} is not a whole number of days and seconds")
    days, hours, minutes, seconds = map(int, match.groups("0"))
    return timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds)


SCALARS: dict[str, Convert] = {
    "DOUBLE": float,
    "FLOAT": _float32,
    "DATE": lambda value: date.fromisoformat(value) if isinstance(value, str) else value,
    "TIMESTAMP": _timestamp,
    "INTERVAL": _interval,
    "BLOB": lambda value: b64decode(value) if isinstance(value, str) else value,
    "UUID": lambda value: UUID(bytes=value) if isinstance(value, bytes) else UUID(str(value)),
}
