import { messageOf, VERSION } from '@graph-olap/domain';
import { Command, CommanderError } from 'commander';
import { algoCommand } from './commands/algo.js';
import { applyCommand, runCommand } from './commands/apply.js';
import { examples } from './commands/client-command.js';
import { keysCommand } from './commands/keys.js';
import { lsCommand } from './commands/ls.js';
import { queryCommand } from './commands/query.js';
import { rmCommand } from './commands/rm.js';
import { downloadCommand } from './commands/saved-results.js';
import { suggestCommand } from './commands/suggest.js';
import { describeCommand, tablesCommand } from './commands/tables.js';
import { whoamiCommand } from './commands/whoami.js';
import { EXIT, EXIT_CODES_HELP } from './exit-codes.js';
import { upCommand } from './up/up-command.js';

const program = new Command('graph-olap')
  .description('Ask graph questions of warehouse data.')
  .version(VERSION)
  .exitOverride()
  .addHelpText(
    'after',
    examples(
      'up --data ~/my-files      # and then, in another terminal:',
      'suggest -o graph.yaml',
      'run graph.yaml',
      'algo louvain --write community',
      "query 'MATCH (a)-[r]->(b) RETURN a, r, b' --html graph.html --color community",
    ),
  )
  .addHelpText('after', EXIT_CODES_HELP);

for (const command of [
  upCommand(),
  tablesCommand(),
  describeCommand(),
  suggestCommand(),
  applyCommand(),
  runCommand(),
  queryCommand(),
  algoCommand(),
  downloadCommand(),
  lsCommand(),
  rmCommand(),
  keysCommand(),
  whoamiCommand(),
]) {
  program.addCommand(command.exitOverride());
}

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
  } else {
    console.error(messageOf(error).replace(/\s*\n\s*/g, ' '));
    process.exitCode = EXIT.failed;
  }
}
// The channel to a parent that forked this process would keep it alive.
process.channel?.unref();
