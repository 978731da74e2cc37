"""What the API answers with."""

from graph_olap.models.base import Model
from graph_olap.models.common import Favorite, Resource, User
from graph_olap.models.execution import AlgorithmExecution
from graph_olap.models.graph import (
    EdgeTable,
    GraphSchema,
    NodeTable,
    Projection,
    ProjectionEstimate,
)
from graph_olap.models.identity import ApiKey, Identity, NewApiKey
from graph_olap.models.instance import Instance, InstanceEvent, LockStatus, SkippedRows
from graph_olap.models.mapping import (
    DiffChanges,
    EdgeDefinition,
    EdgeDiff,
    Mapping,
    MappingDiff,
    MappingDraft,
    MappingVersion,
    NodeDefinition,
    NodeDiff,
    PropertyDefinition,
)
from graph_olap.models.ops import (
    AuditRecord,
    ClusterHealth,
    ClusterInstances,
    ClusterLimits,
    ComponentHealth,
    ConcurrencyConfig,
    ExportConfig,
    HealthStatus,
    LifecycleConfig,
    MaintenanceMode,
    OwnerCount,
    ResourceLifecycleConfig,
)
from graph_olap.models.progress import InstanceProgress, Progress, SnapshotProgress
from graph_olap.models.saved_result import SavedColumn, SavedResult
from graph_olap.models.schema import CacheStats, Catalog, Column, Schema, Table
from graph_olap.models.snapshot import Snapshot
from graph_olap.models.tenant import Tenant
from graph_olap.models.trained_model import TrainedModel
from graph_olap.results import QueryResult

__all__ = [
    "AlgorithmExecution",
    "ApiKey",
    "AuditRecord",
    "CacheStats",
    "Catalog",
    "ClusterHealth",
    "ClusterInstances",
    "ClusterLimits",
    "Column",
    "ComponentHealth",
    "ConcurrencyConfig",
    "DiffChanges",
    "EdgeDefinition",
    "EdgeDiff",
    "EdgeTable",
    "ExportConfig",
    "Favorite",
    "GraphSchema",
    "HealthStatus",
    "Identity",
    "Instance",
    "InstanceEvent",
    "InstanceProgress",
    "LifecycleConfig",
    "LockStatus",
    "MaintenanceMode",
    "Mapping",
    "MappingDiff",
    "MappingDraft",
    "MappingVersion",
    "Model",
    "NewApiKey",
    "NodeDefinition",
    "NodeDiff",
    "NodeTable",
    "OwnerCount",
    "Progress",
    "Projection",
    "ProjectionEstimate",
    "PropertyDefinition",
    "QueryResult",
    "Resource",
    "ResourceLifecycleConfig",
    "SavedColumn",
    "SavedResult",
    "Schema",
    "SkippedRows",
    "Snapshot",
    "SnapshotProgress",
    "Table",
    "Tenant",
    "TrainedModel",
    "User",
]
