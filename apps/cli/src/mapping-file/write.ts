import { isDeepStrictEqual } from 'node:util';
import type { MappingSuggestion } from '@graph-olap/sdk';
import { Document, visit } from 'yaml';
import type { Session } from '../commands/client-command.js';
import { printable } from '../output/terminal.js';
import { columnsOf, completeEdge, completeNode } from './inference.js';

const INTRODUCTION =
  'Proposed from the keys in your tables. Edit it, then: graph-olap run <this file>';
const COMMENTS: Record<string, string> = {
  node_definitions: 'One node for each row. The first column is its key; the rest are properties.',
  edge_definitions: 'One edge for each row. The first two columns are the keys of its ends.',
};

/** Leaves out what would be inferred anyway, so that editing a definition's SQL is enough. */
async function shortened(session: Session, suggestion: MappingSuggestion): Promise<object> {
  const node_definitions = [];
  for (const node of suggestion.node_definitions) {
    const bare = { label: node.label, sql: node.sql };
    const inferred = completeNode(bare, await columnsOf(session, node.sql));
    node_definitions.push(isDeepStrictEqual(inferred, node) ? bare : node);
  }
  const edge_definitions = [];
  for (const edge of suggestion.edge_definitions) {
    const { type, from_node, to_node, sql } = edge;
    const bare = { type, from_node, to_node, sql };
    const inferred = completeEdge(bare, await columnsOf(session, sql));
    edge_definitions.push(isDeepStrictEqual(inferred, edge) ? bare : edge);
  }
  return { name: suggestion.name, node_definitions, edge_definitions };
}

export async function mappingYaml(
  session: Session,
  suggestion: MappingSuggestion,
): Promise<string> {
  const document = new Document(await shortened(session, suggestion));
  const notes = suggestion.notes.map((note) => `- ${printable(note)}`);
  document.commentBefore = [INTRODUCTION, ...notes].map((line) => ` ${line}`).join('\n');
  visit(document, {
    Map(_, map) {
      map.flow = map.has('name') && map.has('type');
    },
    Scalar(place, scalar) {
      const text = String(scalar.value);
      if (place === 'key' && COMMENTS[text]) {
        Object.assign(scalar, { spaceBefore: true, commentBefore: ` ${COMMENTS[text]}` });
      }
      // Only within double quotes can a control character be spelt out.
      if (printable(text, '\n') !== text) scalar.type = 'QUOTE_DOUBLE';
    },
  });
  return printable(document.toString({ lineWidth: 0 }), '\n');
}
