"""The style sheet of the SDK's HTML."""

from functools import cache
from importlib import resources


@cache
def get_notebook_css() -> str:
    """Every HTML form carries this with it, so there is nothing to install."""
    return (resources.files(__name__) / "notebook.css").read_text(encoding="utf-8")
