"""HTML for notebooks, and interactive pictures of graphs."""

from .models import html_of
from .show import show_graph

__all__ = ["html_of", "show_graph"]
