"""The rows of a query, and their conversions to frames, graphs and files."""

from .extras import MissingExtraError, parquet_available
from .lossy import LossyConversionWarning
from .query_result import QueryResult

__all__ = ["LossyConversionWarning", "MissingExtraError", "QueryResult", "parquet_available"]
