import { parseJsonAsWritten } from '@graph-olap/sdk';
import type { AlgorithmInfo, AlgorithmRun } from '@graph-olap/sdk';
import { Command, InvalidArgumentError, Option } from 'commander';
import { printJson } from '../output/formats.js';
import { formatOptions } from '../output/results.js';
import { showProgress } from '../output/terminal.js';
import { explain, list, showRows, showWritten, TABLE_ROWS } from './algo-output.js';
import type { RowFlags } from './algo-output.js';
import { examples, repeated, wholeNumber, withClient } from './client-command.js';
import type { Session } from './client-command.js';
import { connectTo, instanceOption } from './lookup.js';
import { readParameters } from './parameters.js';
import type { ReadValue } from './parameters.js';
import { detailsOf, saveOptions, showSaved } from './saved-results.js';
import type { SaveFlags } from './saved-results.js';

interface AlgoFlags extends RowFlags, SaveFlags {
  instance?: string;
  info?: boolean;
  networkx?: boolean;
  write?: string;
  param?: string[];
  source?: string;
  target?: string;
  nodes?: string[];
  edges?: string[];
  orientation?: AlgorithmRun['orientation'];
  weight?: string;
  defaultWeight?: number;
  graph?: string;
}

const NOT_TEXT = /^(int|float|number|bool|list|dict)/i;

const LIST_ITEMS: Record<string, ReadValue | undefined> = {
  list: String,
  ints: parseJsonAsWritten,
  floats: parseJsonAsWritten,
};

function finiteNumber(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a number.');
}

export function algoCommand(): Command {
  const orientations = ['natural', 'reverse', 'undirected'];
  const command = new Command('algo')
    .description('Run a graph algorithm, or list them.')
    .argument('[name]', 'leave it out to list the algorithms')
    .addOption(instanceOption())
    .option('--info', 'explain the algorithm and its parameters, without running it')
    .option('--networkx', "use NetworkX's function of that name")
    .addOption(
      new Option(
        '--write <name>',
        'store the result for queries: as a property or, for pairs, an edge type',
      ).conflicts(['top', 'csv', 'parquet']),
    )
    .option('-p, --param <name=value>', "one of the algorithm's parameters", repeated)
    .option('--source <key>', 'the node to start from')
    .option('--target <key>', 'the node to reach')
    .option('--nodes <label>', 'only these nodes; may be repeated', repeated)
    .option('--edges <type>', 'only these edges; may be repeated', repeated)
    .addOption(
      new Option('--orientation <way>', 'which way edges are followed').choices(orientations),
    )
    .option('--weight <property>', 'the edge property to weigh by')
    .option('--default-weight <number>', 'stands in for a NULL weight', finiteNumber)
    .option('--graph <name>', 'a named graph')
    .option(
      '--top <count>',
      `how many rows (default: ${TABLE_ROWS} in a table, else all)`,
      wholeNumber,
    );
  for (const option of formatOptions()) command.addOption(option);
  for (const option of saveOptions('write', 'top')) command.addOption(option);
  command.addHelpText(
    'after',
    examples(
      'algo pagerank -p damping_factor=0.9',
      'algo louvain --write community',
      'algo fastrp -p iteration_weights=0,1,0.5 --write embedding',
      'algo knn -p node_properties=embedding --write SIMILAR',
      'algo shortest_path --source BTV --target SAN',
      'algo betweenness --csv > scores.csv',
      'algo yens --info',
    ),
  );
  return withClient(command, algo);
}

async function algo(session: Session, name: string | undefined, flags: AlgoFlags): Promise<void> {
  const { signal } = session;
  const details = detailsOf(flags);
  const graph = await connectTo(session, flags.instance);
  const algorithms = flags.networkx ? graph.networkx : graph.algo;
  if (name === undefined) return list(await algorithms.list({}, { signal }), flags);
  const info = await algorithms.info(name, { signal });
  if (flags.info) return flags.json ? printJson(info) : explain(info);

  const execution = await algorithms.run(name, requestOf(info, flags), {
    signal,
    onProgress: ({ progress_percent }) => showProgress(progress_percent, name),
  });
  if (flags.write !== undefined) return showWritten(execution, flags);
  if (details) return showSaved(await algorithms.save(details, execution.execution_id, { signal }));
  return showRows(session, algorithms, execution, info, flags);
}

/** A list may be JSON, or its items with commas between them. */
function readerFor(type = ''): ReadValue {
  const readItem = LIST_ITEMS[type];
  if (!readItem) return NOT_TEXT.test(type) ? parseJsonAsWritten : String;
  return (text) =>
    text.startsWith('[') ? parseJsonAsWritten(text) : text.split(',').map((item) => readItem(item));
}

function requestOf({ parameters, writes }: AlgorithmInfo, flags: AlgoFlags): AlgorithmRun {
  const readerOf = (name: string): ReadValue =>
    readerFor(parameters.find((known) => known.name === name)?.type);
  return {
    mode: flags.write === undefined ? 'stream' : 'write',
    [writes === 'edges' ? 'result_edge_type' : 'result_property']: flags.write,
    parameters: readParameters(flags.param, readerOf),
    source_id: flags.source,
    target_id: flags.target,
    node_labels: flags.nodes,
    relationship_types: flags.edges,
    orientation: flags.orientation,
    weight_property: flags.weight,
    default_weight: flags.defaultWeight,
    graph: flags.graph,
  };
}
