import type { ResultDetails, SavedResult } from '@graph-olap/sdk';
import { Command, Option } from 'commander';
import { CommandError } from '../exit-codes.js';
import { minuteOf } from '../output/formats.js';
import { saveParquet } from '../output/results.js';
import { counted, print, tell } from '../output/terminal.js';
import { examples, withClient } from './client-command.js';
import type { Session } from './client-command.js';
import { idOf } from './lookup.js';

export interface SaveFlags {
  save?: string;
  ttl?: string;
}

/** @param others The command's own flags that do not go with `--save`. */
export function saveOptions(...others: string[]): Option[] {
  const save = new Option('--save <name>', 'keep the rows on the server, and print their id');
  return [
    save.conflicts(['json', 'csv', 'parquet', ...others]),
    new Option('--ttl <duration>', 'with --save: how long to keep them, such as P7D'),
  ];
}

/** Undefined if nothing is to be saved. */
export function detailsOf({ save, ttl }: SaveFlags): ResultDetails | undefined {
  if (save !== undefined) return { name: save, ttl };
  if (ttl !== undefined) throw new CommandError('--ttl needs --save <name>.');
  return undefined;
}

export async function showSaved({ id, row_count, expires_at }: SavedResult): Promise<void> {
  const until = expires_at ? `, until ${minuteOf(expires_at)} UTC` : '';
  tell(`Saved ${counted(row_count, 'row')} as result ${id}${until}.`);
  await print([String(id)]);
}

export function downloadCommand(): Command {
  const command = new Command('download')
    .description('Write a saved result to a Parquet file.')
    .argument('<result>', 'an id, or a name of your own')
    .argument('<file>', 'where to write it')
    .addHelpText('after', examples('download ranks ranks.parquet'));
  return withClient(command, download);
}

async function download(session: Session, reference: string, file: string): Promise<void> {
  const { client, signal } = session;
  const id = await idOf(session, 'result', reference);
  await saveParquet(await client.results.download(id, { signal }), file);
}
