// npm run bench [-- <name>... <flags of the algorithm benchmarks>]
import { availableParallelism, cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { algorithmMemory } from './algorithms/memory.js';
import { ALGORITHM_FLAGS, UsageError } from './algorithms/options.js';
import { algorithmSpeed } from './algorithms/speed.js';
import { instanceReads, listPages } from './api.js';
import { dataFrame } from './data-frame.js';
import { exportMemory } from './export-memory.js';
import { largeGraph, sampleGraph } from './first-answer.js';
import { queries } from './queries.js';
import { jobQueue } from './queue/queue.js';
import { schemaSearch } from './schema-search.js';
import { secondInstance } from './second-instance.js';
import { soak } from './soak/soak.js';
import { trinoExport } from './trino-export.js';
import { vectorSpeed } from './vectors/speed.js';
import { writeBack } from './write-back.js';
import { writeVectors } from './write-vectors.js';

const BENCHMARKS = [
  { name: 'sample', title: 'First answer on the sample graph', run: sampleGraph },
  { name: 'large', title: 'First answer on a generated graph', run: largeGraph },
  { name: 'second-instance', title: 'A second instance of one snapshot', run: secondInstance },
  { name: 'queries', title: 'Queries through the gateway', run: queries },
  { name: 'write-back', title: 'Writing 1M scores back', run: writeBack },
  { name: 'write-vectors', title: 'Writing 100,000 vectors of 128 floats', run: writeVectors },
  { name: 'data-frame', title: '1M rows by 3 columns to a data frame', run: dataFrame },
  { name: 'export-memory', title: 'Memory of an export', run: exportMemory },
  { name: 'trino-export', title: 'Exporting from Trino', run: trinoExport },
  { name: 'lists', title: 'A page of 50 mappings', run: listPages },
  { name: 'reads', title: 'Requests from 10 connections', run: instanceReads },
  { name: 'queue', title: 'Export jobs that do no work, beside graphile-worker', run: jobQueue },
  { name: 'soak', title: '50 clients on 20 instances', run: soak },
  { name: 'search', title: 'Searching 1M cached columns, in process', run: schemaSearch },
  { name: 'algorithms', title: 'Kernels beside native libraries', run: algorithmSpeed },
  { name: 'vectors', title: 'Embeddings and vectors beside Python libraries', run: vectorSpeed },
  { name: 'algorithm-memory', title: 'Memory of projections and kernels', run: algorithmMemory },
];

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ options: ALGORITHM_FLAGS, allowPositionals: true });
  const known = BENCHMARKS.map(({ name }) => name);
  const wanted = positionals.length > 0 ? positionals : known;
  const unknown = wanted.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new UsageError(`There is no benchmark "${unknown}". Choose from: ${known.join(', ')}.`);
  }

  const memory = `${Math.round(totalmem() / 1024 ** 3)} GiB`;
  console.log(
    `${availableParallelism()} cores of ${cpus()[0].model}, ${memory}, Node ${process.version}`,
  );
  for (const { name, title, run } of BENCHMARKS.filter((one) => wanted.includes(one.name))) {
    console.log(`\n${title} (${name})`);
    await run(values);
  }
}

await main().catch((error) => {
  const isBadFlag = String(error.code).startsWith('ERR_PARSE_ARGS');
  if (!isBadFlag && !(error instanceof UsageError)) throw error;
  const flags = Object.keys(ALGORITHM_FLAGS).join(', --');
  console.error(isBadFlag ? `${error.message}\nThe flags are --${flags}.` : error.message);
  process.exitCode = 1;
});
