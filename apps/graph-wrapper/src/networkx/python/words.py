"""Lets a long set of names be written as a paragraph, not one to a line."""


def words(text: str) -> frozenset[str]:
    return frozenset(text.split())
