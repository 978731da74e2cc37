import { Command } from 'commander';
import { minuteOf, printJson, printTable } from '../output/formats.js';
import { examples, withClient } from './client-command.js';
import type { Session } from './client-command.js';

export function whoamiCommand(): Command {
  const command = new Command('whoami')
    .description('Show whom the server takes you for.')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('whoami'));
  return withClient(command, whoami);
}

async function whoami({ client, signal }: Session, flags: { json?: boolean }): Promise<void> {
  const identity = await client.whoami({ signal });
  if (flags.json) return printJson(identity);
  const { username, role, tenant, signed_in_with, expires_at } = identity;
  await printTable({
    columns: ['user', 'role', 'tenant', 'signed in with', 'until (UTC)'],
    rows: [[username, role, tenant, signed_in_with, minuteOf(expires_at)]],
  });
}
