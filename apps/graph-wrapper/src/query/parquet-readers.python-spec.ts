import { join } from 'node:path';
import { outputOf, pythonEnvironment } from '@graph-olap/testing';
import { BothWriters, COPIED_COLUMNS, PAIRS } from '../../test/both-writers.js';

/** Prints what each library reads in a file. */
const READ = `
import hashlib, json, sys
import polars, pyarrow.parquet

def digest(rows):
    return hashlib.sha256(repr(rows).encode()).hexdigest()

with open(sys.argv[1], "rb") as file:
    data = file.read()
table = pyarrow.parquet.ParquetFile(pyarrow.BufferReader(data)).read()
table.validate(full=True)
frame = polars.read_parquet(data)
print(json.dumps({
    "pyarrow": [table.num_rows, [str(field) for field in table.schema], digest(table.to_pydict())],
    "polars": [frame.height, str(frame.schema), digest(frame.rows())],
}))
`;
const INSTALL_MS = 600_000;

const writers = new BothWriters();
const all = (node: string) => COPIED_COLUMNS.map((name) => `${node}.${name}`).join(', ');
let python: string;

beforeAll(async () => {
  python = join(await pythonEnvironment('libs/sdk-python/requirements.txt'), 'python');
  await writers.load();
}, INSTALL_MS);
afterAll(() => writers.remove());

test.each([
  [`MATCH (n:N) RETURN ${all('n')} ORDER BY n.id`, 5000],
  [`${PAIRS} RETURN ${all('a')}, e.w AS \`é.w\` ORDER BY e.w`, 6000],
  ["UNWIND range(1, 9) AS i RETURN CAST(i AS UINT64), '' AS blank, CAST(NULL AS STRING)", 9],
])('pyarrow and polars read the same from both writers in %s', async (query, rowCount) => {
  const files = await writers.query({ query });
  const [bulk, rows] = await Promise.all(
    files.map(async ({ file }) => JSON.parse(await outputOf(python, ['-c', READ, file]))),
  );
  expect([bulk.pyarrow[0], bulk.polars[0]]).toEqual([rowCount, rowCount]);
  expect(bulk).toEqual(rows);
});
