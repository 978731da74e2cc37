"""CSV that is safe to open in a spreadsheet."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain
from os import PathLike
from typing import Any

from .lossy import warn_lossy
from .text import is_number, text_of

# Spreadsheets skip leading blanks, and some take the full-width signs too.
FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")


def write_csv(
    path: str | PathLike[str],
    header: Sequence[str],
    rows: Iterable[Sequence[Any]],
    escape_formulas: bool,
) -> None:
    escaped = 0

    # The csv module cannot tell NULL from empty text before Python 3.12.
    def cell(value: Any) -> str:
        nonlocal escaped
        if value is None:
            return ""
        text = text_of(value)
        if is_number(value) or isinstance(value, bool):
            return text
        if escape_formulas and FORMULA.match(text):
            escaped += 1
            text = f"'{text}"
        return '"' + text.replace('"', '""') + '"'

    with open(path, "w", encoding="utf-8", newline="") as file:
        file.writelines(",".join(map(cell, row)) + "\r\n" for row in chain([header], rows))
    if escaped:
        warn_lossy(
            f"A ' was put before {escaped} cell(s) that a spreadsheet would run as a formula. "
            "Pass escape_formulas=False if the file is only for programs."
        )
