# Generated from aio/resources/__init__.py by tools/blocking_client.py.
from graph_olap.resources.admin import AdminResource
from graph_olap.resources.favorites import FavoriteResource
from graph_olap.resources.health import HealthResource
from graph_olap.resources.instances import InstanceResource
from graph_olap.resources.keys import KeyResource
from graph_olap.resources.mappings import MappingResource
from graph_olap.resources.ops import OpsResource
from graph_olap.resources.results import ResultResource
from graph_olap.resources.schema import SchemaResource
from graph_olap.resources.snapshots import SnapshotResource
from graph_olap.resources.tenants import TenantResource
from graph_olap.resources.users import UserResource

__all__ = [
    "AdminResource",
    "FavoriteResource",
    "HealthResource",
    "InstanceResource",
    "KeyResource",
    "MappingResource",
    "OpsResource",
    "ResultResource",
    "SchemaResource",
    "SnapshotResource",
    "TenantResource",
    "UserResource",
]
