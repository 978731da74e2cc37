import fc from 'fast-check';
import { isSchemaAllowed, SchemaIndex } from './schema-index.js';
import type { CachedSchema } from './schema-index.js';

function schemaOf(catalog: string, schema: string, tables: Record<string, string[]>): CachedSchema {
  const column = (name: string) => ({ name, dataType: 'BIGINT', isNullable: true, default: null });
  return {
    catalog,
    schema,
    cachedAt: '2025-01-15T02:00:00.000Z',
    tables: Object.entries(tables).map(([name, columns]) => ({
      name,
      type: 'TABLE',
      columns: columns.map(column),
    })),
  };
}

describe('SchemaIndex', () => {
  const index = new SchemaIndex([
    schemaOf('lake', 'sales', { orders: ['total', 'id'], Orders: ['other'], ΟΔΟΣΤ: [] }),
    schemaOf('hive', 'raw', { events: ['id'] }),
    schemaOf('lake', 'people', {}),
  ]);

  it('lists each level by name, and columns in their own order', () => {
    expect(index.catalogs().map((row) => [row.catalog_name, row.schema_count])).toEqual([
      ['hive', 1],
      ['lake', 2],
    ]);
    expect(index.schemas('LAKE').map((row) => row.schema_name)).toEqual(['people', 'sales']);
    expect(index.columns('lake', 'Sales', 'orders')).toMatchObject([
      { column_name: 'total', ordinal_position: 1 },
      { column_name: 'id', ordinal_position: 2 },
    ]);
    expect(index.totals).toMatchObject({ total_schemas: 3, total_tables: 4, total_columns: 4 });
  });

  it('prefers the exact name among those that differ only in case', () => {
    expect(index.columns('lake', 'sales', 'Orders')).toMatchObject([{ column_name: 'other' }]);
  });

  it('names the level that is missing', () => {
    expect(() => index.tables('sea', 'raw')).toThrow('Catalog sea not found');
    expect(() => index.tables('lake', 'raw')).toThrow('Schema lake.raw not found');
    expect(() => index.columns('hive', 'raw', 'x')).toThrow('Table hive.raw.x not found');
  });

  it('finds a name by a prefix that ends in a final sigma', () => {
    expect(index.searchTables('οδος', 10)).toMatchObject([{ table_name: 'ΟΔΟΣΤ' }]);
  });

  it('finds what a scan of every name finds', () => {
    const name = fc.string({ unit: fc.constantFrom(...'abAB_'), maxLength: 4 });
    fc.assert(
      fc.property(fc.array(name), name, fc.integer({ min: 1, max: 12 }), (names, prefix, limit) => {
        const matches = names.filter((candidate) => new RegExp(`^${prefix}`, 'i').test(candidate));
        const found = new SchemaIndex([schemaOf('c', 's', { t: names })])
          .searchColumns(prefix, limit)
          .map((row) => row.column_name.toUpperCase());
        const expected = matches.map((match) => match.toUpperCase()).sort();
        expect(found).toEqual(expected.slice(0, limit));
      }),
    );
  });
});

describe('isSchemaAllowed', () => {
  it.each([
    [[], true],
    [[{ catalog: 'LAKE', schema: 'Sales' }], true],
    [[{ catalog: 'lake', schema: '*' }], true],
    [[{ catalog: 'lake', schema: 'people' }], false],
    [[{ catalog: 'hive', schema: '*' }], false],
  ])('judges lake.sales under %j as %s', (allowed, expected) => {
    expect(isSchemaAllowed({ catalog: 'lake', schema: 'sales' }, allowed)).toBe(expected);
  });
});
