import pytest

from graph_olap import GraphOLAPClient
from graph_olap.exceptions import (
    ConcurrencyLimitError,
    ConflictError,
    ForbiddenError,
    RateLimitError,
    ServiceUnavailableError,
    ValidationError,
)
from graph_olap.models import ResourceLifecycleConfig
from graph_olap.testing import random_name


def test_browsing_the_warehouse(client, ops):
    [catalog] = client.schema.list_catalogs()
    [schema] = client.schema.list_schemas(catalog.catalog_name)
    place = (catalog.catalog_name, schema.schema_name)
    assert [table.table_name for table in client.schema.list_tables(*place)] == [
        "airports",
        "routes",
    ]
    columns = client.schema.list_columns(*place, "routes")
    assert [column.column_name for column in columns] == ["origin", "destination", "count"]
    assert [table.table_name for table in client.schema.search_tables("AIR")] == ["airports"]
    assert [column.table_name for column in client.schema.search_columns("orig")] == ["routes"]
    assert not client.schema.validate_sql("SELECT nope FROM routes")["valid"]
    assert ops.schema.get_stats().total_tables == 2
    assert ops.schema.admin_refresh() == {"status": "refresh triggered"}


def test_tenants(ops):
    assert ops.tenants.create("risk", description="Risk", max_instances=2).max_instances == 2
    ops.tenants.update("risk", max_instances=None)
    risk = ops.tenants.get("risk")
    assert (risk.description, risk.max_instances) == ("Risk", None)
    assert ops.users.create("rita", "r@example.com", "R", tenant="risk").tenant == "risk"
    assert [user.username for user in ops.users.list(tenant="risk")] == ["rita"]
    with pytest.raises(ConflictError, match="1 active user"):
        ops.tenants.delete("risk")
    ops.users.update("rita", tenant="default")
    ops.tenants.delete("risk")
    assert [tenant.name for tenant in ops.tenants.list()] == ["default"]


def test_users_whose_names_are_not_safe_in_a_path(ops, stack_url):
    name = "a/b?c#d%e@example.com"
    assert ops.users.create(name, "a@example.com", "A").role == "analyst"
    assert ops.users.update(name, display_name="B").display_name == "B"
    assert ops.users.assign_role(name, "admin").role_changed_by == "ops"
    assert not ops.users.deactivate(name).is_active
    assert [user.username for user in ops.users.list(is_active=False)] == [name]
    with GraphOLAPClient(stack_url, username=name) as disabled, pytest.raises(ForbiddenError):
        disabled.mappings.list()


def test_only_the_first_ops_user_is_bootstrapped(stack_url, stack_home):
    key = (stack_home / "internal-api-key").read_text().strip()
    with (
        GraphOLAPClient(stack_url, internal_api_key=key) as service,
        pytest.raises(ConflictError, match="ops user already exists"),
    ):
        service.users.bootstrap("first", "first@example.com", "First")


def test_maintenance_stops_creation(ops, made, pauses):
    ops.ops.set_maintenance_mode(True, "Back at noon")
    try:
        assert ops.ops.get_maintenance_mode().enabled
        with pytest.raises(ServiceUnavailableError, match="Back at noon"):
            made.create_mapping()
    finally:
        ops.ops.set_maintenance_mode(False)


def test_the_limit_on_instances(client, ops, conn, flights):
    before = ops.ops.get_concurrency_config()
    ops.ops.update_concurrency_config(per_analyst=1)
    try:
        assert client.instances.get_user_status()["available_slots"] == 0
        assert ops.ops.get_cluster_instances().limits.per_analyst == 1
        with pytest.raises(ConcurrencyLimitError):
            client.instances.create_from_mapping(flights)
    finally:
        ops.ops.update_concurrency_config(before.per_analyst)


def test_settings_change_only_where_they_are_given(ops):
    before = ops.ops.get_lifecycle_config().mapping
    assert ops.ops.update_lifecycle_config(mapping=ResourceLifecycleConfig(max_ttl="P400D"))
    after = ops.ops.get_lifecycle_config().mapping
    assert (after.max_ttl, after.default_inactivity) == ("P400D", before.default_inactivity)
    ops.ops.update_export_config(max_duration_seconds=4000)
    assert ops.ops.get_export_config().max_duration_seconds == 4000


def test_state_jobs_and_health(client, ops, conn):
    with pytest.raises(ForbiddenError):
        client.ops.get_state()
    assert ops.ops.get_state()["instances"]["by_status"]["running"] >= 1
    assert "Airport" in [job["entity_name"] for job in ops.ops.get_export_jobs("completed")]
    assert "lifecycle" in [job["name"] for job in ops.ops.get_job_status()["jobs"]]
    assert "# TYPE" in ops.ops.get_metrics()
    assert ops.ops.get_cluster_health().components["database"].status == "connected"
    assert client.health.check().checks["postgres"].healthy
    assert ops.ops.trigger_job("lifecycle")["triggered_by"] == "ops"
    with pytest.raises(RateLimitError):
        ops.ops.trigger_job("lifecycle")


def test_an_unwell_server_is_an_answer(relay, relayed):
    relay.spoil((503, {}, b'{"status": "not_ready", "database": "disconnected"}'))
    assert relayed.health.ready().database == "disconnected"


def test_a_bulk_delete_checks_its_count_and_is_recorded(ops, made):
    mapping = made.create_mapping(name=random_name())
    request = ("mapping", {"name_prefix": mapping.name}, "tidying")
    assert ops.admin.bulk_delete(*request, dry_run=True)["matched_ids"] == [mapping.id]
    with pytest.raises(ValidationError, match="(?i)expected"):
        ops.admin.bulk_delete(*request, expected_count=2)
    assert ops.admin.bulk_delete(*request, expected_count=1)["deleted_ids"] == [mapping.id]
    records = ops.admin.list_audit_records(resource_type="mapping", resource_id=mapping.id)
    assert records[0].actor == "ops"
