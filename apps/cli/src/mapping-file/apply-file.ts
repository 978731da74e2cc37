import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { ValidationError } from '@graph-olap/sdk';
import type { CreateMapping, Mapping } from '@graph-olap/sdk';
import type { Session } from '../commands/client-command.js';
import { ownNamed } from '../commands/lookup.js';
import { print, printable, tell } from '../output/terminal.js';
import { diffLines } from './diff-lines.js';
import { columnsOf, completeEdge, completeNode } from './inference.js';
import { MappingFile } from './mapping-file.js';

const RULES = ['on_invalid_rows', 'on_duplicate_key'] as const;
const SETTINGS = ['description', 'ttl', 'inactivity_timeout'] as const;

/** Makes the caller's mapping of the file's name what the file says, and reports what changed. */
export async function applyFile(
  session: Session,
  path: string,
  message?: string,
): Promise<Mapping> {
  const { client, signal } = session;
  const file = await MappingFile.read(path);
  try {
    const [newest, ...older] = await ownNamed(session, 'mapping', file.mapping.name);
    if (!newest) {
      const created = await client.mappings.create(file.mapping, { signal });
      await report(`Created ${titleOf(created)}.`, [
        ...created.node_definitions.map(({ label }) => `+ node ${label}`),
        ...created.edge_definitions.map(({ type }) => `+ edge ${type}`),
      ]);
      return created;
    }
    if (older.length > 0) tell(`Several of your mappings have this name. Using the newest.`);
    const current = await client.mappings.get(newest.id, { signal });
    return await update(session, current, file.mapping, message ?? `Applied ${basename(path)}`);
  } catch (error) {
    throw error instanceof ValidationError ? file.explain(error) : error;
  }
}

const titleOf = ({ id, name }: Mapping): string => `mapping ${id} (${name})`;

function report(headline: string, details: string[] = []): Promise<void> {
  return print([headline, ...details].map((line) => printable(line, '\t')));
}

async function update(
  session: Session,
  current: Mapping,
  wanted: CreateMapping,
  change_description: string,
): Promise<Mapping> {
  const { client, signal } = session;
  // In an update, what is absent carries over. In a file, it has its default.
  const content = {
    node_definitions: wanted.node_definitions ?? [],
    edge_definitions: wanted.edge_definitions ?? [],
    on_invalid_rows: wanted.on_invalid_rows ?? 'skip',
    on_duplicate_key: wanted.on_duplicate_key ?? 'fail',
  };
  const isSameVersion =
    RULES.every((rule) => content[rule] === current[rule]) &&
    (await hasSameDefinitions(session, current, wanted));
  const settings = SETTINGS.filter(
    (name) => wanted[name] != null && wanted[name] !== current[name],
  );
  if (isSameVersion && settings.length === 0) {
    await report(`No change to ${titleOf(current)}, at version ${current.current_version}.`);
    return current;
  }

  const changes = {
    ...Object.fromEntries(settings.map((name) => [name, wanted[name]])),
    ...(!isSameVersion && content),
    change_description,
  };
  const updated = await client.mappings.update(current.id, changes, { signal });
  const [from, to] = [current.current_version, updated.current_version];
  await report(`Updated ${titleOf(updated)}${from === to ? ', still at' : ' to'} version ${to}.`, [
    ...(from === to ? [] : diffLines(await client.mappings.diff(current.id, from, to, { signal }))),
    ...[...RULES, ...SETTINGS]
      .filter((name) => current[name] !== updated[name])
      .map((name) => `~ ${name}: ${current[name] ?? 'none'} -> ${updated[name]}`),
  ]);
  return updated;
}

/** Also false if a table has changed under the same SQL, as when `*` now means another column. */
async function hasSameDefinitions(
  session: Session,
  current: Mapping,
  wanted: CreateMapping,
): Promise<boolean> {
  try {
    const nodes = [];
    for (const node of wanted.node_definitions) {
      nodes.push(completeNode(node, await columnsOf(session, node.sql)));
    }
    const edges = [];
    for (const edge of wanted.edge_definitions ?? []) {
      edges.push(completeEdge(edge, await columnsOf(session, edge.sql)));
    }
    return isDeepStrictEqual([nodes, edges], [current.node_definitions, current.edge_definitions]);
  } catch (error) {
    // The file is of the wrong shape or its SQL is at fault. Saving it gets the server's account.
    if (error instanceof ValidationError || error instanceof TypeError) return false;
    throw error;
  }
}
