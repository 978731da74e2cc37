import type { Instance, MappingSummary, SavedResult, Snapshot } from '@graph-olap/sdk';
import { Argument, Command } from 'commander';
import { minuteOf, printJson, printTable } from '../output/formats.js';
import { print, tell } from '../output/terminal.js';
import { examples, withClient } from './client-command.js';
import type { Session } from './client-command.js';
import { callerOf, KINDS } from './lookup.js';
import type { Kind } from './lookup.js';

type Resource = Instance | MappingSummary | SavedResult | Snapshot;

const PLURALS = KINDS.map((kind) => `${kind}s` as const);

export function lsCommand(): Command {
  const command = new Command('ls')
    .description('List your instances, mappings, snapshots and saved results, newest first.')
    .addArgument(new Argument('[kind]', 'only these').choices(PLURALS))
    .option('-a, --all', "everyone's")
    .option('--json', 'print JSON')
    .addHelpText('after', examples('ls', 'ls instances --all', 'ls mappings --json'));
  return withClient(command, ls);
}

function stateOf(resource: Resource): Record<string, unknown> {
  if ('current_version' in resource) return { version: resource.current_version };
  const mapping = `${resource.mapping_id} v${resource.mapping_version}`;
  if ('status' in resource) return { status: resource.status, mapping };
  return { rows: resource.row_count, bytes: resource.size_bytes, mapping };
}

function cellsOf(resource: Resource): Record<string, unknown> {
  return {
    name: resource.name,
    ...stateOf(resource),
    owner: resource.owner_username,
    'created (UTC)': minuteOf(resource.created_at),
    expires: minuteOf(resource.expires_at),
  };
}

async function ls(
  session: Session,
  only: `${Kind}s` | undefined,
  flags: { all?: boolean; json?: boolean },
): Promise<void> {
  const { client, signal } = session;
  const owner = flags.all ? undefined : await callerOf(session);
  const lists = new Map<string, Resource[]>();
  for (const kind of only ? [only] : PLURALS) {
    lists.set(kind, await client[kind].list({ owner }, { signal }).toArray());
  }
  if (flags.json) return printJson(only ? lists.get(only) : Object.fromEntries(lists));

  const filled = [...lists].filter(([, resources]) => resources.length > 0);
  if (filled.length === 0) {
    const what = only ?? 'instances, mappings, snapshots or results';
    tell(owner ? `User ${owner} has no ${what}. --all shows everyone's.` : `There are no ${what}.`);
  }
  for (const [index, [kind, resources]] of filled.entries()) {
    if (index > 0) await print(['']);
    await printTable({
      columns: [kind.replace(/s$/, ''), ...Object.keys(cellsOf(resources[0]))],
      rows: resources.map((resource) => [resource.id, ...Object.values(cellsOf(resource))]),
    });
  }
}
