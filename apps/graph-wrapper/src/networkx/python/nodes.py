"""Nodes are the user's keys, as text; or `Label:key`, where labels share keys."""

from functools import cached_property

from refusal import RefusalError


class Node(str):
    """A type of its own, so that the nodes in a result can be told from its other words."""

    __slots__ = ()


class Nodes:
    def __init__(self, names: list[str], have_labels: bool) -> None:
        self.in_order = [Node(name) for name in names]
        self.numbers: dict[str, int] = {node: index for index, node in enumerate(self.in_order)}
        self._have_labels = have_labels

    def find(self, key: object, parameter: str) -> Node:
        number = self.numbers.get(str(key))
        if number is not None:
            return self.in_order[number]
        matches = self._by_bare_key.get(str(key), []) if self._have_labels else []
        if len(matches) == 1:
            return matches[0]
        if matches:
            by_field = f", or set {parameter}_label" if parameter in ("source", "target") else ""
            raise RefusalError(
                f'{parameter} names "{key}", a key that labels share. '
                f"Write {' or '.join(matches)}{by_field}."
            )
        example = f', such as "{self.in_order[0]}"' if self.in_order else ""
        raise RefusalError(
            f'{parameter} names "{key}", which is not in the graph. '
            f"Give the primary key of a selected node{example}."
        )

    @cached_property
    def _by_bare_key(self) -> dict[str, list[Node]]:
        nodes: dict[str, list[Node]] = {}
        for node in self.in_order:
            nodes.setdefault(node.partition(":")[2], []).append(node)
        return nodes
