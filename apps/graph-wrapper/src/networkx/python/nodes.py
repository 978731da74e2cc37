"""Nodes are the user's keys, as text."""

from refusal import RefusalError


class Node(str):
    """A type of its own, so that the nodes in a result can be told from its other words."""

    __slots__ = ()


class Nodes:
    def __init__(self, names: list[str]) -> None:
        self.in_order = [Node(name) for name in names]
        self.numbers: dict[str, int] = {node: index for index, node in enumerate(self.in_order)}

    def find(self, key: object, parameter: str) -> Node:
        number = self.numbers.get(str(key))
        if number is None:
            example = f', such as "{self.in_order[0]}"' if self.in_order else ""
            raise RefusalError(
                f'{parameter} names "{key}", which is not in the graph. '
                f"Give the primary key of a selected node{example}; "
                "where selected labels share a key, write every node as Label:key."
            )
        return self.in_order[number]
