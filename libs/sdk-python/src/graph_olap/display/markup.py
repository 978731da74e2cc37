"""HTML in which everything is escaped unless this module made it."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import Any

from graph_olap.results.text import is_number, text_of
from graph_olap.styles import get_notebook_css

LONGEST_CELL = 300


class Html(str):
    """Markup, as opposed to text."""


def tag(name: str, *children: object, css: str = "") -> Html:
    inner = "".join(
        child if isinstance(child, Html) else escape(text_of(child))
        for child in children
        if child is not None
    )
    attributes = f' class="{escape(css)}"' if css else ""
    return Html(f"<{name}{attributes}>{inner}</{name}>")


def card(title: str, *children: Html | None, status: str | None = None) -> Html:
    heading = tag("h4", title, badge(status) if status else None)
    # The last two classes keep MathJax from reading text between dollar signs as a formula.
    body = tag(
        "div", heading if title else None, *children, css="graph-olap tex2jax_ignore mathjax_ignore"
    )
    return Html(f"<style>{get_notebook_css()}</style>{body}")


def badge(status: str) -> Html:
    return tag("span", status, css=f"go-badge go-{status if status.isidentifier() else 'other'}")


def table(header: Sequence[object], rows: Iterable[Sequence[object]]) -> Html:
    head = tag("thead", tag("tr", *(tag("th", name) for name in header)))
    body = tag("tbody", *(tag("tr", *map(_cell, row)) for row in rows))
    return tag("div", tag("table", head, body), css="go-scroll")


def facts(values: Mapping[str, Any]) -> Html:
    """Leaves out what is None or empty."""
    given = {name: value for name, value in values.items() if value not in (None, "", [], {})}
    rows = (tag("tr", tag("th", name), tag("td", brief(value))) for name, value in given.items())
    return tag("table", *rows, css="go-facts")


def notices(texts: Iterable[str | None]) -> Html:
    return tag("div", *(tag("p", text, css="go-notice") for text in texts if text))


def brief(value: object, length: int = LONGEST_CELL) -> str:
    if isinstance(value, Html):
        return value
    text = text_of(value)
    return text if len(text) <= length else f"{text[: length - 1]}…"


def _cell(value: object) -> Html:
    css = "go-null" if value is None else "go-number" if is_number(value) else ""
    return tag("td", brief(value), css=css)
