import { writeFile } from 'node:fs/promises';
import { Command } from 'commander';
import { CommandError, EXIT } from '../exit-codes.js';
import { counted, onFile, print, tell } from '../output/terminal.js';
import { examples, withClient } from './client-command.js';
import type { Session } from './client-command.js';

interface SuggestFlags {
  output?: string;
  force?: boolean;
  name?: string;
  catalog?: string;
  schema?: string;
}

export function suggestCommand(): Command {
  const command = new Command('suggest')
    .description("Propose a mapping file from the tables' keys.")
    .argument('[tables...]', 'default: every table')
    .option('-o, --output <file>', 'write the file, instead of printing it')
    .option('--force', 'replace that file if it exists')
    .option('--name <name>', 'what to call the mapping')
    .option('--catalog <name>', 'only this catalog')
    .option('--schema <name>', 'only this schema')
    .addHelpText(
      'after',
      examples('suggest -o graph.yaml', 'suggest airports routes --name flights'),
    );
  return withClient(command, suggest);
}

async function suggest(session: Session, tables: string[], flags: SuggestFlags): Promise<void> {
  const { client, signal } = session;
  const { catalog, schema, output } = flags;
  const request = { catalog, schema, tables: tables.length > 0 ? tables : undefined };
  const suggestion = await client.mappings.suggest(request, { signal });
  const { node_definitions: nodes, edge_definitions: edges, notes } = suggestion;
  if (nodes.length === 0) {
    throw new CommandError(['No table can serve as nodes.', ...notes].join('\n'), EXIT.failed);
  }
  const { mappingYaml } = await import(
    /* webpackChunkName: "write-mapping" */ '../mapping-file/write.js'
  );
  const yaml = await mappingYaml(session, { ...suggestion, name: flags.name ?? suggestion.name });
  if (output === undefined) return print([yaml.trimEnd()]);

  await onFile('write', output, writeFile(output, yaml, { flag: flags.force ? 'w' : 'wx' }));
  const content = `${counted(nodes.length, 'label')} and ${counted(edges.length, 'edge type')}`;
  tell(`Wrote ${output}, with ${content}. Read it over, then start it with "graph-olap run".`);
}
