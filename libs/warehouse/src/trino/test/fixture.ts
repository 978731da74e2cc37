import { join } from 'node:path';
import { Environment } from '@graph-olap/service-kit';
import { TemporaryFolder } from '@graph-olap/testing';
import type { Trino } from '@graph-olap/testing';
import { createWarehouse } from '../../create-warehouse.js';
import { exportQuery } from '../../test/test-warehouse.js';
import type { Exported } from '../../test/test-warehouse.js';
import type { ExportRequest, Warehouse } from '../../warehouse.js';
import type { TrinoProxy } from './proxy.js';

/** What the suites share: one Trino, which every warehouse reaches through one proxy. */
export class Fixture {
  /** Set before the first test. */
  trino!: Trino;
  readonly folder = new TemporaryFolder();
  readonly warehouse: Warehouse;
  private readonly opened: Warehouse[] = [];
  private files = 0;

  constructor(readonly proxy: TrinoProxy) {
    this.warehouse = this.open();
  }

  /** @param own Settings by their names after `GRAPH_OLAP_TRINO_`. */
  settings(own: Record<string, string> = {}): Record<string, string> {
    const all = {
      ...{ URL: this.proxy.url, USER: 'graph_olap', CATALOG: 'tpch', SCHEMA: 'tiny' },
      ...{ METADATA_SECONDS: '170', ...own },
    };
    const named = Object.entries(all).map(([name, value]) => [`GRAPH_OLAP_TRINO_${name}`, value]);
    return { GRAPH_OLAP_WAREHOUSE: 'trino', ...Object.fromEntries(named) };
  }

  open(own?: Record<string, string>): Warehouse {
    const variables = { ...this.settings(own), GRAPH_OLAP_HOME: this.folder.folder('home [1]') };
    const warehouse = createWarehouse(new Environment(variables));
    this.opened.push(warehouse);
    return warehouse;
  }

  export(sql: string, declared?: Record<string, string>): Promise<Exported> {
    return exportQuery(this.warehouse, this.folder.path, sql, declared);
  }

  /** For a query with one integer column, `n`. */
  request(sql: string, signal = new AbortController().signal): ExportRequest {
    const file = join(this.folder.path, `${++this.files}.parquet`);
    return { sql, columns: [{ name: 'n', type: 'INT64' }], file, signal };
  }

  async close(): Promise<void> {
    await Promise.all(this.opened.map((warehouse) => warehouse.close()));
    this.proxy.close();
    await this.trino?.stop();
    this.folder.remove();
  }
}
