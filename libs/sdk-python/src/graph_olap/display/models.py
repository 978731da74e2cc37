"""What Jupyter shows for the SDK's objects."""

from collections.abc import Callable
from datetime import datetime
from typing import Any

from graph_olap.models.base import Model
from graph_olap.models.execution import AlgorithmExecution
from graph_olap.models.graph import GraphSchema
from graph_olap.models.instance import Instance
from graph_olap.models.mapping import Mapping, MappingDiff, MappingDraft, MappingVersion
from graph_olap.pagination import PaginatedList
from graph_olap.results import QueryResult

from .mappings import diff_html, draft_html, mapping_html, version_html
from .markup import Html, badge, card, facts, notices, table, tag
from .result_table import result_html

PAGE_ROWS = 100
PAGE_COLUMNS = (
    "id",
    "name",
    "status",
    "owner_username",
    "current_version",
    "mapping_id",
    "created_at",
    "expires_at",
)


def html_of(model: object) -> str | None:
    """None for an object that has no HTML form."""
    views = (view for kind, view in VIEWS.items() if isinstance(model, kind))
    view = next(views, None)
    return str(view(model)) if view else None


def _instance(instance: Instance) -> Html:
    details = {
        "id": instance.id,
        "owner": instance.owner_username,
        "mapping": f"{instance.mapping_id}, version {instance.mapping_version}",
        "cores": instance.cpu_cores,
        "memory": f"{instance.memory_gb} GB",
        "started": _readable(instance.started_at),
        "expires": _readable(instance.expires_at),
        "URL": instance.instance_url,
    }
    skipped = [(s.name, s.reason, s.count, ", ".join(s.samples)) for s in instance.skipped_rows]
    return card(
        f"Instance {instance.name}",
        facts(details),
        table(["Skipped from", "Reason", "Rows", "Samples"], skipped) if skipped else None,
        notices([instance.error_message, *instance.warnings]),
        status=instance.status,
    )


def _execution(run: AlgorithmExecution) -> Html:
    details = {
        "mode": run.mode,
        "property": run.result_property,
        "nodes updated": run.nodes_updated,
        "edge type": run.result_edge_type,
        "edges written": run.edges_written,
        "time": None if run.duration_ms is None else f"{run.duration_ms:,} ms",
        "parameters": run.parameters,
    }
    summary = facts(run.result or {})
    return card(
        run.algorithm_name, facts(details), summary, notices([run.error_message]), status=run.status
    )


def _schema(schema: GraphSchema) -> Html:
    def listed(properties: dict[str, str]) -> Html:
        return tag("span", ", ".join(f"{name} {type_}" for name, type_ in properties.items()))

    nodes = [
        (tag("code", f"(:{t.label})"), t.node_count, t.primary_key, listed(t.properties))
        for t in schema.node_tables
    ]
    edges = [
        (
            tag("code", f"(:{t.from_node})-[:{t.type}]->(:{t.to_node})"),
            t.edge_count,
            "",
            listed(t.properties),
        )
        for t in schema.edge_tables
    ]
    title = f"{schema.total_nodes:,} nodes, {schema.total_edges:,} edges"
    return card(title, table(["Pattern", "Count", "Key", "Properties"], [*nodes, *edges]))


def _page(page: PaginatedList[Any]) -> Html:
    shown = page.items[:PAGE_ROWS]
    items = [dict(item) if isinstance(item, Model | dict) else {"value": item} for item in shown]
    names = list(dict.fromkeys(name for item in items for name in item))
    if "id" in names and "name" in names:
        names = [name for name in PAGE_COLUMNS if name in names]
    rows = (
        [badge(item[n]) if n == "status" else _readable(item.get(n)) for n in names]
        for item in items
    )
    extent = f"{page.offset + 1:,} to {page.offset + len(items):,}" if items else "None"
    return card("", table(names, rows), tag("footer", f"{extent} of {page.total:,}."))


def _any_model(model: Model) -> Html:
    return card(type(model).__name__, facts(model.model_dump(mode="json")))


def _readable(value: object) -> object:
    return f"{value:%Y-%m-%d %H:%M:%S %Z}" if isinstance(value, datetime) else value


VIEWS: dict[type, Callable[[Any], Html]] = {
    QueryResult: result_html,
    PaginatedList: _page,
    Mapping: mapping_html,
    MappingDraft: draft_html,
    MappingVersion: version_html,
    MappingDiff: diff_html,
    Instance: _instance,
    AlgorithmExecution: _execution,
    GraphSchema: _schema,
    Model: _any_model,
}
