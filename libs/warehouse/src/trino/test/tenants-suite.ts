import { beforeAll, expect, it } from '@jest/globals';
import { refusal } from '../../test/test-warehouse.js';
import type { Fixture } from './fixture.js';

const { signal } = new AbortController();

export function itKeepsTenantsApart(fixture: Fixture): void {
  const { warehouse, proxy } = fixture;
  const allowedSchemas = [
    { catalog: 'memory', schema: 'shared' },
    { catalog: 'tpch', schema: 'tiny' },
  ];
  const acme = { tenant: 'acme', username: 'ada', allowedSchemas };

  beforeAll(async () => {
    await fixture.trino.query('CREATE SCHEMA memory.shared');
    await fixture.trino.query('CREATE VIEW memory.shared.near AS TABLE tpch.tiny.region');
    await fixture.trino.query('CREATE VIEW memory.shared.far AS TABLE tpch.sf1.region');
    await fixture.trino.query('CREATE VIEW memory.default.constant AS SELECT 1 AS n');
  });

  it("runs as the tenant's user, under Trino's own rules", async () => {
    const own = fixture.open({ AS_ANALYST: 'true', PASSWORD: fixture.trino.account.password });
    const whoAmI = (more: object) =>
      own.rows('SELECT current_user FROM region LIMIT 1', signal, { ...acme, ...more });
    expect(await whoAmI({})).toEqual([['acme']]);
    expect(await whoAmI({ tenant: 'default', warehouseUser: 'sales' })).toEqual([['sales']]);
    expect((await refusal(whoAmI({ warehouseUser: 'outsider' }))).message).toContain('Denied');
    expect(await own.listSchemas({ ...acme, warehouseUser: 'outsider' })).toEqual([]);
    expect(await own.listSchemas(acme)).toEqual(allowedSchemas);
  });

  it.each([
    'TABLE sf1.region',
    'SELECT 1 FROM tpch."SF1".region WHERE false',
    'WITH unused AS (TABLE sf1.region) SELECT 1',
    'SELECT 1 FROM region WHERE EXISTS (SELECT count(*) FROM sf1.nation)',
    'SELECT * FROM TABLE(exclude_columns(TABLE(sf1.region), DESCRIPTOR(name)))',
    'TABLE memory.default.constant',
    'TABLE information_schema.tables',
    'SELECT query FROM system.runtime.queries',
  ])('refuses a table of another schema: %s', async (sql) => {
    const { message } = await refusal(warehouse.describe(sql, acme));
    expect(message).toMatch(/^Table \S+ is not in the schemas that you may read/);
  });

  it('follows a view, and does not name what it reads', async () => {
    expect((await warehouse.describe('TABLE memory.shared.near', acme)).columns).toHaveLength(3);
    const { message } = await refusal(warehouse.describe('TABLE memory.shared.far', acme));
    expect(message).toContain('A view in this query');
    expect(message).not.toContain('sf1');
  });

  it('checks an export, an unload and rows before any of them runs', async () => {
    const request = fixture.request('SELECT regionkey AS n FROM sf1.region');
    const unloading = fixture.open({ UNLOAD_FUNCTION: 'memory.system.unload' });
    await refusal(warehouse.exportToParquet(request, acme));
    await refusal(Promise.resolve(unloading.unload?.({ ...request, location: 'gs://b/x/' }, acme)));
    await refusal(warehouse.rows(request.sql, signal, acme));
    expect(proxy.statements.map(({ body }) => body.endsWith('LIMIT 0'))).toEqual([
      true,
      true,
      true,
    ]);
  });

  it('lets nothing through when Trino will not say what a query reads', async () => {
    proxy.intercept = ({ path, answer }) =>
      path.startsWith('/v1/query/') && (answer({ status: 200, text: '{}' }), true);
    await expect(warehouse.describe('TABLE region', acme)).rejects.toThrow('does not say');
  });

  it('sends nothing under a name that would end its header', async () => {
    await refusal(warehouse.describe('SELECT 1', { ...acme, warehouseUser: 'a\r\nb: c' }));
    await refusal(warehouse.describe('SELECT 1', { ...acme, useCaseId: 'a\r\nb: c' }));
    expect(proxy.seen).toEqual([]);
  });
}
