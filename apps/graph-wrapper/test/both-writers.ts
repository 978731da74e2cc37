import { randomUUID } from 'node:crypto';
import { PARQUET_MEDIA_TYPE } from '@graph-olap/contracts';
import { TemporaryFolder } from '@graph-olap/testing';
import type { TableSource } from './snapshot.js';
import { asUser, TestWrapper } from './test-wrapper.js';

const signed = '(hash(i)::HUGEINT - 9223372036854775808)::BIGINT';

const COLUMNS: [name: string, type: string, sql: string][] = [
  ['bool', 'BOOL', 'hash(i) % 3 = 0'],
  ['int8', 'INT8', '(i % 256 - 128)::TINYINT'],
  ['int16', 'INT16', '(i * 13 - 32768)::SMALLINT'],
  ['int32', 'INT32', '(hash(i) % 100 - 50::HUGEINT)::INTEGER'],
  ['int64', 'INT64', signed],
  ['float', 'FLOAT', '(i / 10)::FLOAT'],
  ['double', 'DOUBLE', "[i / 7, 'NaN', '-Infinity', 5e-324, '-0.0'::DOUBLE][i % 5 + 1]"],
  ['text', 'STRING', "repeat('é\"😀', i % 9) || i"],
  ['word', 'STRING', "['', 'short', 'longer than twelve bytes'][i % 3 + 1]"],
  ['bytes', 'BLOB', 'unhex(md5(i::VARCHAR))'],
  ['uuid', 'UUID', 'md5(i::VARCHAR)::UUID'],
  ['day', 'DATE', "DATE '1950-01-01' + 5 * i::INTEGER"],
  ['stamp', 'TIMESTAMP', `make_timestamp(${signed} % 9000000000000000)`],
];
const values = COLUMNS.map(([name, , sql], n) => `if((i + ${n}) % 11 > 0, ${sql}, NULL) "${name}"`);

const TABLES: TableSource[] = [
  {
    name: 'N',
    sql: `SELECT i AS id, ${values} FROM range(5000) t(i) ORDER BY hash(i)`,
    types: ['INT64', ...COLUMNS.map(([, type]) => type)],
  },
  {
    name: 'S',
    sql: "SELECT 's''' || i AS code, i FROM range(50) t(i)",
    types: ['STRING', 'INT64'],
  },
  {
    name: 'E',
    ends: ['N', 'N'],
    sql: 'SELECT i % 1500 AS a, (hash(i) % 3000)::BIGINT AS b, i AS w FROM range(6000) t(i)',
    types: ['INT64', 'INT64', 'INT64'],
  },
];

/** A property of N for each stored type that the engine writes exactly. */
export const COPIED_COLUMNS = ['id', ...COLUMNS.map(([name]) => name)];
export const PAIRS = 'MATCH (a:N)-[e:E]->(b:N)';

/** The same graph in two wrappers, one for each way of writing Parquet. */
export class BothWriters {
  readonly bulk = new TestWrapper();
  readonly rows = new TestWrapper();
  private readonly downloads = new TemporaryFolder();

  async load(): Promise<void> {
    await Promise.all([
      this.bulk.load(TABLES, {}, { GRAPH_OLAP_PARQUET_WRITER: 'bulk' }),
      this.rows.load(TABLES, {}, { GRAPH_OLAP_PARQUET_WRITER: 'rows' }),
    ]);
  }

  /** The bulk writer's answer, then the other's. */
  query(request: object) {
    return Promise.all([this.bulk, this.rows].map((one) => this.fetchFrom(one, '/query', request)));
  }

  async fetchFrom(wrapper: TestWrapper, path: string, request?: object) {
    const response = await fetch(wrapper.url + path, {
      method: request ? 'POST' : 'GET',
      headers: { ...asUser('zoë'), accept: PARQUET_MEDIA_TYPE },
      body: JSON.stringify(request),
    });
    if (!response.ok) throw new Error(await response.text());
    const bytes = Buffer.from(await response.arrayBuffer());
    return {
      file: this.downloads.write(`${randomUUID()}.parquet`, bytes),
      headers: {
        rowCount: Number(response.headers.get('x-row-count')),
        truncated: response.headers.get('x-truncated') === 'true',
      },
    };
  }

  async remove(): Promise<void> {
    await Promise.all([this.bulk.remove(), this.rows.remove()]);
    this.downloads.remove();
  }
}
