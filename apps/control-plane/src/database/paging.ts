import type { Conditions } from './conditions.js';
import type { Database } from './database.js';

export interface PageRequest {
  offset: number;
  limit: number;
}

export interface Page<Item> extends PageRequest {
  items: Item[];
  total: number;
}

export interface PageQuery {
  table: string;
  where: Conditions;
  orderBy: string;
  /** Selects from the page's rows, called `t`, so that joins are made for those rows only. */
  select?: (source: string) => string;
  /** Spares the count when the total is known. */
  total?: number;
}

export async function readPage<Item>(
  database: Database,
  { table, where, orderBy, select = (source) => `SELECT t.* FROM ${source}`, total }: PageQuery,
  { offset, limit }: PageRequest,
): Promise<Page<Item>> {
  const { sql, parameters } = where;
  const next = parameters.length + 1;
  const page = `(SELECT * FROM ${table} t WHERE ${sql}
    ORDER BY ${orderBy} OFFSET $${next} LIMIT $${next + 1}) t`;
  const [items, count] = await Promise.all([
    database.rows<Item>(`${select(page)} ORDER BY ${orderBy}`, [...parameters, offset, limit]),
    total ?? database.value<number>(`SELECT count(*) FROM ${table} t WHERE ${sql}`, parameters),
  ]);
  return { items, total: count, offset, limit };
}

export function mapPage<From, To>(page: Page<From>, convert: (item: From) => To): Page<To> {
  return { ...page, items: page.items.map(convert) };
}
