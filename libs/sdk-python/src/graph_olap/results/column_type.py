"""Column types as the API spells them, such as `LIST<STRUCT("unit price" DECIMAL(9, 2))>`."""

import re
from dataclasses import dataclass

GRAPH_ELEMENTS = frozenset({"NODE", "REL", "PATH"})
INTEGERS = frozenset(f"{sign}INT{bits}" for sign in ("", "U") for bits in (8, 16, 32, 64))
WIDE_INTEGERS = frozenset({"INT128", "UINT128"})
FLOATS = frozenset({"FLOAT", "DOUBLE"})

TOKEN = re.compile(r'"(?:[^"]|"")*"|[^\s<>(),"]+|[<>()]')


@dataclass(frozen=True)
class ColumnType:
    kind: str
    parts: tuple["ColumnType", ...] = ()
    """A list's item, a map's key and value, or a struct's fields."""
    field_names: tuple[str, ...] = ()
    digits: tuple[int, ...] = ()
    """A decimal's precision and scale."""

    @property
    def fields(self) -> dict[str, "ColumnType"]:
        return dict(zip(self.field_names, self.parts, strict=True))

    def contains(self, *kinds: str) -> bool:
        return self.kind in kinds or any(part.contains(*kinds) for part in self.parts)


def parse_type(text: str) -> ColumnType:
    return _take_type(TOKEN.findall(text)[::-1])


def _take_type(stack: list[str]) -> ColumnType:
    kind = stack.pop()
    if not stack or stack[-1] not in ("<", "("):
        return ColumnType(kind)
    stack.pop()
    parts, names, digits = [], [], []
    while stack[-1] not in (">", ")"):
        if kind == "DECIMAL":
            digits.append(int(stack.pop()))
            continue
        if kind == "STRUCT":
            names.append(_unquote(stack.pop()))
        parts.append(_take_type(stack))
    stack.pop()
    return ColumnType(kind, tuple(parts), tuple(names), tuple(digits))


def _unquote(name: str) -> str:
    return name[1:-1].replace('""', '"') if name.startswith('"') else name
