import { WRAPPER_TYPES } from '@graph-olap/domain';
import type { WrapperType } from '@graph-olap/domain';
import type { Mapping } from '@graph-olap/sdk';
import { Command, Option } from 'commander';
import { counted, print, tell } from '../output/terminal.js';
import { examples, wholeNumber, withClient } from './client-command.js';
import type { Session } from './client-command.js';
import { showStart } from './lookup.js';

interface ApplyFlags {
  message?: string;
}

interface RunFlags extends ApplyFlags {
  replace?: boolean;
  ttl?: string;
  cpu?: number;
  engine?: WrapperType;
  maxSnapshotAge?: string;
}

function fileCommand(name: string): Command {
  return new Command(name)
    .argument('<file>', 'a mapping in YAML or JSON, as "graph-olap suggest" writes')
    .option('-m, --message <text>', 'what changed, for the history of versions');
}

export function applyCommand(): Command {
  const command = fileCommand('apply')
    .description('Save a mapping file: create it, or add a version and show the difference.')
    .addHelpText('after', examples('apply graph.yaml', "apply graph.yaml -m 'Add cities'"));
  return withClient(command, async (session, file: string, flags: ApplyFlags) => {
    await apply(session, file, flags);
  });
}

export function runCommand(): Command {
  const command = fileCommand('run')
    .description('Apply a mapping file, start an instance of it, and wait until that runs.')
    .option('--replace', 'then delete your earlier instances of this mapping')
    .option('--ttl <duration>', 'how long the instance lives, such as PT8H or P2D')
    .option('--cpu <cores>', 'default: 1', wholeNumber)
    .addOption(new Option('--engine <type>', 'default: ryugraph').choices(WRAPPER_TYPES))
    .option('--max-snapshot-age <duration>', 'reuse an export that is no older, such as PT1H')
    .addHelpText('after', examples('run graph.yaml', 'run graph.yaml --replace --cpu 4'));
  return withClient(command, run);
}

async function apply(session: Session, file: string, { message }: ApplyFlags): Promise<Mapping> {
  const { applyFile } = await import(
    /* webpackChunkName: "apply-file" */ '../mapping-file/apply-file.js'
  );
  return applyFile(session, file, message);
}

async function run(session: Session, file: string, flags: RunFlags): Promise<void> {
  const { client, signal } = session;
  const mapping = await apply(session, file, flags);
  const graph = await client.quickStart(mapping.id, {
    signal,
    onProgress: showStart,
    instance: {
      mapping_version: mapping.current_version,
      ttl: flags.ttl,
      cpu_cores: flags.cpu,
      wrapper_type: flags.engine,
      max_snapshot_age: flags.maxSnapshotAge,
    },
  });
  const { total_nodes, total_edges } = await graph.schema({ signal });
  const content = `${counted(total_nodes, 'node')} and ${counted(total_edges, 'edge')}`;
  await print([`Instance ${graph.instance.id} is running, with ${content}.`]);
  if (!flags.replace) return;

  const siblings = await client.mappings.instances(mapping.id, {}, { signal }).toArray();
  for (const { id, owner_username } of siblings) {
    if (id >= graph.instance.id || owner_username !== graph.instance.owner_username) continue;
    await client.instances.terminate(id, { signal });
    tell(`Deleted instance ${id}.`);
  }
}
