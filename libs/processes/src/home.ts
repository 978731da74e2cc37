import { join } from 'node:path';

/** What is kept where in `GRAPH_OLAP_HOME`. */
export interface HomeLayout {
  database: string;
  store: string;
  instances: string;
  /** Data files converted to Parquet, and copies of built graphs; safe to delete. */
  cache: string;
  /** Work in progress; safe to delete while nothing runs. */
  scratch: string;
  logs: string;
  /** Holds `<process id>.log` for each wrapper that has no instance yet. */
  spareLogs: string;
  /** Holds the data folder of each tenant that was given no other. */
  tenants: string;
}

export function homeLayout(home: string): HomeLayout {
  return {
    database: join(home, 'database'),
    store: join(home, 'store'),
    instances: join(home, 'instances'),
    cache: join(home, 'cache'),
    scratch: join(home, 'scratch'),
    logs: join(home, 'logs'),
    spareLogs: join(home, 'cache', 'spares'),
    tenants: join(home, 'tenants'),
  };
}

/** How the name of each copy of a snapshot's built graph starts. */
export function builtGraphPrefix(snapshotId: number): string {
  return `${snapshotId}_`;
}
