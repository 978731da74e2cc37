import { Command } from 'commander';
import { examples } from '../commands/client-command.js';
import { DEFAULT_HOME, DEFAULT_PORT } from './defaults.js';
import type { UpFlags } from './settings.js';

export function upCommand(): Command {
  return new Command('up')
    .description('Run the whole platform on this machine until interrupted.')
    .option('--data <folder>', 'the files to serve (GRAPH_OLAP_DATA_DIR; default: sample flights)')
    .option('--home <folder>', `where state is kept (GRAPH_OLAP_HOME; default: ${DEFAULT_HOME})`)
    .option('--port <number>', `0 picks a free one (GRAPH_OLAP_PORT; default: ${DEFAULT_PORT})`)
    .option('--no-demo', 'serve the sample data without running the demonstration')
    .addHelpText('after', examples('up', 'up --data ~/my-files'))
    .action(async (flags: UpFlags) => {
      // Loaded late, so that the other commands start without it.
      const { up } = await import(/* webpackChunkName: "up" */ './up.js');
      await up(flags);
    });
}
