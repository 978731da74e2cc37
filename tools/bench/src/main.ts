// npm run bench [-- <name>...]
import { availableParallelism, cpus, totalmem } from 'node:os';
import { instanceReads, listPages } from './api.js';
import { exportMemory } from './export-memory.js';
import { largeGraph, sampleGraph } from './first-answer.js';
import { schemaSearch } from './schema-search.js';
import { writeBack } from './write-back.js';

const BENCHMARKS = [
  { name: 'sample', title: 'First answer on the sample graph', run: sampleGraph },
  { name: 'large', title: 'First answer on 1M nodes and 10M edges', run: largeGraph },
  { name: 'write-back', title: 'Writing 1M scores back', run: writeBack },
  { name: 'export-memory', title: 'Memory of an export', run: exportMemory },
  { name: 'lists', title: 'A page of 50 mappings', run: listPages },
  { name: 'reads', title: 'Requests from 10 connections', run: instanceReads },
  { name: 'search', title: 'Searching 1M cached columns, in process', run: schemaSearch },
];

const known = BENCHMARKS.map(({ name }) => name);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = wanted.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${known.join(', ')}.`);
  process.exit(1);
}

const memory = `${Math.round(totalmem() / 1024 ** 3)} GiB`;
console.log(
  `${availableParallelism()} cores of ${cpus()[0].model}, ${memory}, Node ${process.version}`,
);
for (const { name, title, run } of BENCHMARKS.filter((one) => wanted.includes(one.name))) {
  console.log(`\n${title} (${name})`);
  await run();
}
