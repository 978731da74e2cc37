"""The first rows of a result, as HTML or as plain text."""

from graph_olap.results import QueryResult

from .markup import Html, brief, card, table, tag

TEXT_CELL = 40


def result_html(result: QueryResult, max_rows: int = 20) -> Html:
    columns = zip(result.columns, result.column_types, strict=True)
    header = [tag("span", name, tag("small", type_)) for name, type_ in columns]
    hint = " .show() draws the graph." if result.has_graph_columns else None
    footer = tag("footer", _extent(result, max_rows), hint)
    return card("", table(header, result.head(max_rows)), footer)


def result_text(result: QueryResult, max_rows: int) -> str:
    rows = [list(map(_printable, row)) for row in [result.columns, *result.head(max_rows)]]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    return "\n".join([*lines, _extent(result, max_rows)])


def _printable(value: object) -> str:
    """A terminal would obey control characters."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in brief(value, TEXT_CELL))


def _extent(result: QueryResult, max_rows: int) -> str:
    count = result.row_count
    rows = f"{count:,} row{'' if count == 1 else 's'}"
    shown = f"The first {max_rows:,} of {rows}" if count > max_rows else rows
    return f"{shown}; max_rows left out more." if result.truncated else f"{shown}."
