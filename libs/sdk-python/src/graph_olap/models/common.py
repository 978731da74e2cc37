from datetime import datetime
from typing import ClassVar, Literal

from graph_olap.models.base import Model

ResourceType = Literal["mapping", "snapshot", "instance"]
Role = Literal["analyst", "admin", "ops"]


class Resource(Model):
    """What mappings, snapshots, instances and saved results have in common."""

    kind: ClassVar[ResourceType | Literal["result"]]

    id: int
    name: str
    description: str | None = None
    owner_username: str
    created_at: datetime
    updated_at: datetime
    ttl: str | None = None
    inactivity_timeout: str | None = None
    expires_at: datetime | None = None


class Favorite(Model):
    resource_type: str
    resource_id: int
    resource_name: str
    resource_owner: str
    resource_exists: bool
    created_at: datetime


class User(Model):
    username: str
    email: str
    display_name: str
    role: str
    is_active: bool
    created_at: datetime
    updated_at: datetime
    last_login_at: datetime | None = None
    role_changed_at: datetime | None = None
    role_changed_by: str | None = None
    tenant: str | None = None
