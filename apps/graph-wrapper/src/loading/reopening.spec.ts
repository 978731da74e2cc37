import fs from 'node:fs';
import { join } from 'node:path';
import { eventually, TemporaryFolder } from '@graph-olap/testing';
import { byEngine } from '../../test/engine.js';
import { writeSnapshot } from '../../test/snapshot.js';
import type { TableSource } from '../../test/snapshot.js';
import { TestWrapper } from '../../test/test-wrapper.js';
import { makeRoom } from './make-room.js';

const tables = (people: number): TableSource[] => [
  { name: 'Person', sql: `SELECT i AS id FROM range(${people}) t(i)`, types: ['INT64'] },
  ...Object.entries({ KNOWS: '(0, 1), (0, 1), (1, 2), (2, 77)', LIKES: '(8, 9)' }).map(
    ([name, rows]): TableSource => ({
      name,
      ends: ['Person', 'Person'],
      sql: `SELECT a::BIGINT AS a, b::BIGINT AS b FROM (VALUES ${rows}) t(a, b)`,
      types: ['INT64', 'INT64'],
    }),
  ),
];
const EDGES = 'MATCH (a)-[:KNOWS]->(b) RETURN a.id, b.id ORDER BY a.id';
const KNOWN = [
  [0, 1],
  [0, 1],
  [1, 2],
];

let wrapper: TestWrapper;
beforeEach(() => (wrapper = new TestWrapper()));
afterEach(() => wrapper.remove());

const graphFolder = () => join(wrapper.instanceFolder, 'graph');
const hasParts = async () => (await wrapper.call('GET', '/schema')).text.includes('"part"');

function editNote(folder: string, edit: (note: any) => unknown): void {
  const file = join(folder, 'loaded.json');
  const note = JSON.parse(fs.readFileSync(file, 'utf8'));
  edit(note);
  fs.writeFileSync(file, JSON.stringify(note));
}

async function restartWith(edit: (note: any) => unknown) {
  await wrapper.kill();
  editNote(graphFolder(), edit);
  return (await wrapper.start()).body;
}

test('files are rebuilt, openly, after a change of engine or with a wrong count', async () => {
  const { body: first } = await wrapper.load(tables(3));
  await wrapper.complete('wcc', { result_property: 'part' });
  const model = wrapper.folder.write(
    'instance [7]?/graph/models/later.json',
    JSON.stringify({ formatVersion: 2, description: { name: 'churn' } }),
  );
  expect(await hasParts()).toBe(true);

  const upgraded = await restartWith((note) => (note.fileVersion = 'ladybug-0.1.0'));
  expect(upgraded.warnings).toEqual([
    ...first.warnings,
    expect.stringMatching(/engine changed from ladybug-0\.1\.0 to .* wrote before then are gone/),
  ]);
  expect(await hasParts()).toBe(false);
  expect(fs.existsSync(model)).toBe(true);
  expect(await wrapper.call('GET', '/models')).toMatchObject({
    status: 409,
    text: expect.stringContaining('The model churn has format version 2'),
  });

  const mended = await restartWith((note) => (note.tables[1].rowCount = 4));
  expect(mended.warnings.at(-1)).toMatch(/damaged \(.*KNOWS had 3 rows in place of 4\)/);
  expect(await wrapper.rows(EDGES)).toEqual(KNOWN);

  const refused = await restartWith((note) => (note.formatVersion = 2));
  expect(refused.error_message).toMatch(/graph has format version 2.*Upgrade Graph OLAP/);
});

test('a newer manifest is refused', async () => {
  const { body } = await wrapper.load(tables(3), { format_version: 2 } as any);
  expect(body.error_message).toMatch(/snapshot has format version 2.*Upgrade Graph OLAP/);
});

function keepingCopies() {
  const shelf = wrapper.folder.folder('built');
  const settings = { GRAPH_OLAP_BUILT_GRAPHS_DIR: shelf };
  const copies = (count: number) =>
    eventually(() => expect(fs.readdirSync(shelf)).toHaveLength(count));
  const nextInstance = async () => {
    await wrapper.kill();
    fs.rmSync(wrapper.instanceFolder, { recursive: true });
    wrapper.controlPlane.reports.length = 0;
    const { body } = await wrapper.start(settings);
    return { ...body, wasLoaded: wrapper.controlPlane.reports[0].kind === 'progress' };
  };
  return { shelf, settings, copies, nextInstance };
}

const NAMED: TableSource[] = [
  { name: 'Town', sql: "SELECT 1::BIGINT AS id, 'Thigpen' AS name", types: ['INT64', 'STRING'] },
];
const NAMES = 'MATCH (n) RETURN n.name';

/** In place and at the same length, as a failing disk would. */
function misspellName(file: string): void {
  const text = fs.readFileSync(file, 'latin1');
  expect(text).toContain('Thigpen');
  fs.writeFileSync(file, text.replaceAll('Thigpen', 'Xhigpen'), 'latin1');
}

test('a copy in which one value has changed is not served', async () => {
  const { shelf, settings, copies, nextInstance } = keepingCopies();
  await wrapper.load(NAMED, {}, settings);
  await copies(1);
  const rowsFile = byEngine({ ryugraph: 'graph.lbug', falkordb: 'table-0.parquet' });
  misspellName(join(shelf, fs.readdirSync(shelf)[0], rowsFile));
  expect(await nextInstance()).toMatchObject({ wasLoaded: true });
  expect(await wrapper.rows(NAMES)).toEqual([['Thigpen']]);
});

test('a snapshot file that changes after the load reaches no graph', async () => {
  const { settings, copies, nextInstance } = keepingCopies();
  await wrapper.load(NAMED, {}, settings);
  await copies(1);
  const file = fs.readdirSync(wrapper.store).find((name) => name.endsWith('.parquet'));
  misspellName(join(wrapper.store, file));

  // Ladybug reads the snapshot's files again to write vectors. FalkorDB has rows of its own.
  const outcome = await wrapper
    .complete('fastrp', { result_property: 'vector' })
    .then(({ status }) => status, String);
  expect(outcome).toContain(
    byEngine({ ryugraph: 'a file of Town does not match its checksum', falkordb: 'completed' }),
  );
  expect(await wrapper.rows(NAMES)).toEqual([['Thigpen']]);

  const { error_message } = await nextInstance();
  expect(error_message ?? (await wrapper.rows(NAMES))).toEqual(
    byEngine({
      ryugraph: expect.stringContaining('does not match its checksum'),
      falkordb: [['Thigpen']],
    }),
  );
});

test('a later instance starts from a copy of the graph as it was built', async () => {
  const { shelf, settings, copies, nextInstance } = keepingCopies();
  const { body: first } = await wrapper.load(tables(3), {}, settings);
  await wrapper.complete('wcc', { result_property: 'part' });
  const { steps, skipped_rows, warnings } = first;
  expect([skipped_rows.length, warnings.length]).toEqual([2, 1]);
  expect(await nextInstance()).toMatchObject({ steps, skipped_rows, warnings, wasLoaded: false });
  expect(await wrapper.rows(EDGES)).toEqual(KNOWN);
  expect(await hasParts()).toBe(false);
  const embedding = await wrapper.complete('fastrp', { result_property: 'vector' });
  expect(embedding.status).toBe('completed');

  // A damaged copy gives way to a new one.
  editNote(join(shelf, fs.readdirSync(shelf)[0]), (note) => (note.tables[0].rowCount = 9));
  expect(await nextInstance()).toMatchObject({ steps, warnings, wasLoaded: true });
  await copies(1);

  // Other rows under the same id and key, as after a database was restored.
  for (const name of fs.readdirSync(wrapper.store)) fs.rmSync(join(wrapper.store, name));
  await writeSnapshot(wrapper.store, tables(5));
  await nextInstance();
  expect(await wrapper.rows('MATCH (n) RETURN count(n)')).toEqual([[5]]);
});

test('the copies that were used longest ago make room', async () => {
  const folder = new TemporaryFolder();
  for (const [name, usedAt] of Object.entries({ a: 30, b: 10, c: 40, d: 20 })) {
    folder.write(`shelf/${name}/sources/rows`, '12345');
    fs.utimesSync(folder.folder(`shelf/${name}`), usedAt, usedAt);
  }
  await makeRoom(folder.folder('shelf'), 14, join(folder.path, 'bin'));
  const left = [fs.readdirSync(folder.path), fs.readdirSync(folder.folder('shelf'))];
  folder.remove();
  expect(left).toEqual([['shelf'], ['a', 'c']]);
});
