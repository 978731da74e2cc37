"""The Python client of Graph OLAP. Start with `graph_olap.connect()`."""

from graph_olap import exceptions, identity, notebook
from graph_olap.aio.client import AsyncGraphOLAPClient
from graph_olap.aio.instance.connection import AsyncInstanceConnection
from graph_olap.client import GraphOLAPClient
from graph_olap.config import Config
from graph_olap.exceptions import GraphOLAPError, GraphOLAPWarning
from graph_olap.instance.connection import InstanceConnection
from graph_olap.models import (
    AlgorithmExecution,
    EdgeDefinition,
    Instance,
    Mapping,
    MappingDraft,
    NodeDefinition,
    PropertyDefinition,
    Snapshot,
)
from graph_olap.notebook import connect
from graph_olap.pagination import PaginatedList
from graph_olap.results import QueryResult

__all__ = [
    "AlgorithmExecution",
    "AsyncGraphOLAPClient",
    "AsyncInstanceConnection",
    "Config",
    "EdgeDefinition",
    "GraphOLAPClient",
    "GraphOLAPError",
    "GraphOLAPWarning",
    "Instance",
    "InstanceConnection",
    "Mapping",
    "MappingDraft",
    "NodeDefinition",
    "PaginatedList",
    "PropertyDefinition",
    "QueryResult",
    "Snapshot",
    "connect",
    "exceptions",
    "identity",
    "notebook",
]
