"""The nodes and relationships within a result."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from .column_type import GRAPH_ELEMENTS, ColumnType
from .table import Table

Element = dict[str, Any]
NODE_IDENTITY = ("_id", "_label")


@dataclass
class Elements:
    """Each once, by `_id`."""

    nodes: dict[str, Element] = field(default_factory=dict)
    edges: dict[str, Element] = field(default_factory=dict)

    def add(self, values: Iterable[Any], column_type: ColumnType) -> None:
        # Going by type, so that a struct which happens to have an `_id` stays a struct.
        if not column_type.contains(*GRAPH_ELEMENTS):
            return
        for value in filter(None, values):
            match column_type.kind:
                case "NODE":
                    self.nodes[value["_id"]] = value
                case "REL":
                    self.edges[value["_id"]] = value
                case "PATH":
                    self.add(value["_nodes"], ColumnType("NODE"))
                    self.add(value["_rels"], ColumnType("REL"))
                case "LIST":
                    self.add(value, column_type.parts[0])
                case "MAP":
                    self.add(value.values(), column_type.parts[1])
                case "STRUCT":
                    for name, part in column_type.fields.items():
                        self.add([value[name]], part)


def elements_of(table: Table) -> Elements:
    elements = Elements()
    for column, column_type in enumerate(table.types):
        if column_type.contains(*GRAPH_ELEMENTS):
            elements.add(table.values(column), column_type)
    return elements
