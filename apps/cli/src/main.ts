import { messageOf, VERSION } from '@graph-olap/domain';
import { Command } from 'commander';
import { upCommand } from './up/up-command.js';

const program = new Command('graph-olap')
  .description('Ask graph questions of warehouse data.')
  .version(VERSION)
  .addCommand(upCommand());

try {
  await program.parseAsync();
} catch (error) {
  console.error(messageOf(error).replace(/\s*\n\s*/g, ' '));
  process.exitCode = 1;
}
// The channel to a parent that forked this process would keep it alive.
process.channel?.unref();
