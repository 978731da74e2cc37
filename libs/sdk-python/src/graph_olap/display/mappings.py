"""Mappings and their diffs as HTML."""

from difflib import ndiff

from graph_olap.models.mapping import (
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

from .markup import Html, badge, card, facts, notices, table, tag

Definition = NodeDefinition | EdgeDefinition
LINE_STYLES = {"+": "go-added", "-": "go-removed", " ": ""}


def mapping_html(mapping: Mapping) -> Html:
    details = {
        "id": mapping.id,
        "version": mapping.current_version,
        "owner": mapping.owner_username,
        "description": mapping.description,
    }
    return card(
        f"Mapping {mapping.name}", facts(details), _definitions(mapping), notices(mapping.warnings)
    )


def draft_html(draft: MappingDraft) -> Html:
    return card(f"Mapping {draft.name}", _definitions(draft), notices(draft.notes), status="draft")


def version_html(version: MappingVersion) -> Html:
    details = {
        "change": version.change_description,
        "by": version.created_by,
        "at": version.created_at,
    }
    title = f"Mapping {version.mapping_id}, version {version.version}"
    return card(title, facts(details), _definitions(version))


def diff_html(diff: MappingDiff) -> Html:
    changes = [
        *(_change(node.label, node) for node in diff.changes.nodes),
        *(_change(edge.type, edge) for edge in diff.changes.edges),
    ]
    title = f"Mapping {diff.mapping_id}, version {diff.from_version} to {diff.to_version}"
    return card(title, *(changes or [tag("p", "The definitions are the same.")]))


def _definitions(mapping: Mapping | MappingDraft | MappingVersion) -> Html | None:
    definitions: list[Definition] = [*mapping.node_definitions, *mapping.edge_definitions]
    rows = [
        (
            tag("code", _pattern(d)),
            _key(d),
            tag("span", ", ".join(map(_typed, d.properties or []))),
            tag("pre", d.sql),
        )
        for d in definitions
    ]
    return table(["Pattern", "Key", "Properties", "SQL"], rows) if rows else None


def _change(name: str, change: NodeDiff | EdgeDiff) -> Html:
    lines = (
        tag("span", line, css=LINE_STYLES[line[0]])
        for line in ndiff(_lines(change.from_def), _lines(change.to_def))
        if line[0] in LINE_STYLES
    )
    return tag("div", tag("h5", name, badge(change.change_type)), tag("pre", *lines, css="go-diff"))


def _lines(definition: Definition | None) -> list[str]:
    if definition is None:
        return []
    properties = (f"property {_typed(each)}" for each in definition.properties or [])
    return [
        _pattern(definition),
        f"key {_key(definition)}",
        *properties,
        *definition.sql.splitlines(),
    ]


def _pattern(definition: Definition) -> str:
    if isinstance(definition, NodeDefinition):
        return f"(:{definition.label})"
    return f"(:{definition.from_node})-[:{definition.type}]->(:{definition.to_node})"


def _key(definition: Definition) -> str:
    if isinstance(definition, NodeDefinition):
        return _typed(definition.primary_key) if definition.primary_key else ""
    return " → ".join(filter(None, [definition.from_key, definition.to_key]))


def _typed(definition: PropertyDefinition) -> str:
    return f"{definition.name} {definition.type or ''}".rstrip()
