import type { ApiKey } from '@graph-olap/sdk';
import { Command } from 'commander';
import { minuteOf, printJson, printTable } from '../output/formats.js';
import { print, tell } from '../output/terminal.js';
import { examples, wholeNumber, withClient } from './client-command.js';
import type { Session } from './client-command.js';

export function keysCommand(): Command {
  const creation = new Command('create')
    .description('Create a key, and print it. It is shown only once.')
    .argument('<name>', 'what the key is for')
    .option('--ttl <duration>', 'how long it works, such as P30D (default: as long as allowed)');
  const listing = new Command('ls')
    .alias('list')
    .description('List your keys, newest first.')
    .option('--json', 'print JSON');
  const revocation = new Command('revoke')
    .description('Stop a key of yours from working.')
    .argument('<id>', 'from "graph-olap keys ls"', wholeNumber);
  return new Command('keys')
    .description('Manage your API keys. To use one, set GRAPH_OLAP_API_KEY.')
    .addCommand(withClient(creation, create).exitOverride())
    .addCommand(withClient(listing, list).exitOverride())
    .addCommand(withClient(revocation, revoke).exitOverride())
    .addHelpText('after', examples('keys create notebook --ttl P30D', 'keys ls', 'keys revoke 3'));
}

async function create(session: Session, name: string, { ttl }: { ttl?: string }): Promise<void> {
  const { client, signal } = session;
  const { id, key, expires_at } = await client.keys.create({ name, ttl }, { signal });
  const end = expires_at ? `${minuteOf(expires_at)} UTC` : 'you revoke it';
  tell(`Key ${id} works until ${end}. Keep it now, as GRAPH_OLAP_API_KEY: it is not shown again.`);
  await print([key]);
}

function cellsOf(key: ApiKey): Record<string, unknown> {
  return {
    key: key.id,
    name: key.name,
    'starts with': key.prefix,
    'created (UTC)': minuteOf(key.created_at),
    'last used': minuteOf(key.last_used_at),
    expires: minuteOf(key.expires_at),
    revoked: minuteOf(key.revoked_at),
  };
}

async function list({ client, signal }: Session, flags: { json?: boolean }): Promise<void> {
  const keys = await client.keys.list({}, { signal }).toArray();
  if (flags.json) return printJson(keys);
  if (keys.length === 0) return tell('You have no keys. Make one with "graph-olap keys create".');
  const rows = keys.map((key) => Object.values(cellsOf(key)));
  await printTable({ columns: Object.keys(cellsOf(keys[0])), rows });
}

async function revoke({ client, signal }: Session, id: number): Promise<void> {
  const { name } = await client.keys.revoke(id, { signal });
  tell(`Revoked key ${id} (${name}).`);
}
