import { Argument, Command } from 'commander';
import { tell } from '../output/terminal.js';
import { examples, withClient } from './client-command.js';
import type { Session } from './client-command.js';
import { idOf, KINDS } from './lookup.js';
import type { Kind } from './lookup.js';

export function rmCommand(): Command {
  const command = new Command('rm')
    .description('Delete instances, mappings, snapshots or saved results.')
    .addArgument(new Argument('<kind>', 'what to delete').choices(KINDS))
    .argument('<ids...>', 'ids, or names of your own')
    .addHelpText('after', examples('rm instance 3 4', 'rm mapping flights'));
  return withClient(command, rm);
}

async function rm(session: Session, kind: Kind, references: string[]): Promise<void> {
  const { client, signal } = session;
  // All are looked up first, so that a mistyped one deletes nothing.
  const ids = new Set<number>();
  for (const reference of references) ids.add(await idOf(session, kind, reference));
  for (const id of ids) {
    if (kind === 'instance') await client.instances.terminate(id, { signal });
    else await client[`${kind}s`].delete(id, { signal });
    tell(`Deleted ${kind} ${id}.`);
  }
}
