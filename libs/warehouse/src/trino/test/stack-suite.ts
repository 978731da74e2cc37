import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { homeLayout } from '@graph-olap/processes';
import { Api, eventually, startStack, startStorageEmulator } from '@graph-olap/testing';
import type { Stack, StorageEmulator } from '@graph-olap/testing';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import type { Fixture } from './fixture.js';
import { UNLOAD_FUNCTION, unloadStandIn } from './unload-stand-in.js';

const FETCH_AND_START_MS = 600_000;

const TPCH = {
  node_definitions: [
    { label: 'Customer', sql: 'SELECT custkey, name, acctbal FROM customer' },
    { label: 'Purchase', sql: 'SELECT orderkey, orderdate, totalprice FROM orders' },
    { label: 'Part', sql: 'SELECT partkey, name, size FROM tpch.tiny.part ORDER BY name' },
  ],
  edge_definitions: [
    {
      ...{ type: 'PLACED', from_node: 'Customer', to_node: 'Purchase' },
      sql: 'SELECT custkey, orderkey FROM orders',
    },
    {
      ...{ type: 'HOLDS', from_node: 'Purchase', to_node: 'Part' },
      sql: `SELECT orderkey, partkey, CAST(extendedprice AS decimal(12, 2)) AS price FROM lineitem`,
    },
    {
      ...{ type: 'RETURNED', from_node: 'Customer', to_node: 'Part' },
      sql: 'SELECT custkey, custkey AS partkey FROM customer WHERE custkey < 0',
    },
  ],
};

/** The same question in Cypher and in SQL. Money is summed in cents, so that order cannot matter. */
const QUESTIONS = [
  [
    'MATCH (c:Customer) RETURN count(*), sum(round(c.acctbal * 100, 0))',
    'SELECT count(*), sum(round(acctbal * 100)) FROM customer',
  ],
  [
    'MATCH (o:Purchase) RETURN count(*), sum(round(o.totalprice * 100, 0)), max(o.orderdate)',
    'SELECT count(*), sum(round(totalprice * 100)), max(orderdate) FROM orders',
  ],
  ['MATCH (p:Part) RETURN count(*), sum(p.size)', 'SELECT count(*), sum(size) FROM part'],
  [
    `MATCH (c:Customer)-[:PLACED]->(:Purchase)-[h:HOLDS]->(p:Part)
     RETURN c.name AS name, count(*), sum(round(h.price * 100, 0)), sum(p.size) ORDER BY name`,
    `SELECT c.name, count(*), sum(round(extendedprice * 100)), sum(size)
     FROM customer c JOIN orders USING (custkey) JOIN lineitem USING (orderkey)
     JOIN part USING (partkey) GROUP BY 1 ORDER BY 1`,
  ],
];

export function itServesAStack(fixture: Fixture): void {
  const { proxy, folder } = fixture;
  let stack: Stack;
  let api: Api;
  const start = async (home: string, env: Record<string, string>) => {
    stack = await startStack({ home, env });
    api = new Api(stack.url).with({ 'x-use-case-id': 'fraud-42' });
  };
  const expectTrinosAnswers = async () => {
    const instance = await api.build(TPCH);
    expect(instance).toMatchObject({ status: 'running' });
    for (const [cypher, sql] of QUESTIONS) {
      expect(await api.rows(instance, cypher)).toEqual(await fixture.trino.query(sql));
    }
  };
  const logsOf = (home: string) => {
    const { logs } = homeLayout(home);
    const names = readdirSync(logs).filter((name) => name.endsWith('.log'));
    return names.map((name) => readFileSync(join(logs, name), 'utf8')).join('');
  };

  describe('that streams', () => {
    const home = folder.folder('streaming');
    beforeAll(async () => {
      proxy.reset();
      const own = { PASSWORD: fixture.trino.account.password, AS_ANALYST: 'true' };
      await start(home, fixture.settings(own));
    });
    afterAll(() => stack?.stop());

    it("builds a graph with Trino's own counts and sums, through a failing gateway", async () => {
      const statuses = [502, 503, 429];
      const failed = new Set<string>();
      proxy.intercept = ({ path, body, answer, response }) => {
        if (proxy.seen.length % 4 !== 0 || failed.has(path + body)) return false;
        const status = statuses[failed.add(path + body).size % 4];
        if (status) answer({ status });
        else response.destroy();
        return true;
      };
      await expectTrinosAnswers();
      expect(failed.size).toBeGreaterThan(4);

      const own = proxy.statements.filter(({ body }) => /FROM \(\n/.test(body));
      const identities = own.map(
        ({ headers }) => `${headers['x-trino-user']} ${headers['x-use-case-id']}`,
      );
      expect(new Set(identities)).toEqual(new Set(['alice fraud-42']));
      expect(own.some(({ body }) => !body.endsWith('LIMIT 0'))).toBe(true);
      expect(logsOf(home)).toContain('export ended');
      const metrics = await (await fetch(`${stack.url}/metrics`)).text();
      expect(metrics).toContain('# TYPE');
      expect(logsOf(home) + metrics).not.toMatch(
        new RegExp(`/v1/statement|${fixture.trino.account.password}`),
      );
    });

    it('checks SQL as the analyst', async () => {
      const check = (who: Api, sql: string) => who.post('/api/starburst/validate', { sql });
      expect(await check(api, 'SELECT nope FROM region')).toMatchObject({ position: 8 });
      expect(await check(api, 'TABLE region')).toMatchObject({ valid: true });
      expect((await check(api.as('outsider'), 'TABLE region')).error).toContain('Access Denied');
    });

    it('browses tables, and proposes a mapping from their keys', async () => {
      const scope = { catalog: 'tpch', schema: 'tiny', tables: ['customer', 'orders'] };
      await eventually(async () => {
        const { tables } = await api.get('/api/starburst/tables?catalog=tpch&schema=tiny');
        expect(tables).toHaveLength(8);
      });
      const { edge_definitions } = await api.post('/api/mappings/suggest', scope);
      expect(edge_definitions).toMatchObject([{ from_key: 'orderkey', to_key: 'custkey' }]);
    });

    it('serves no sample, and runs no demonstration', () => {
      expect(stack.output().trim().split('\n')).toEqual([
        expect.stringContaining('(data: Trino,'),
        expect.stringContaining('Press Ctrl-C'),
      ]);
    });
  });

  describe('that unloads to a bucket, through a stand-in for Starburst', () => {
    const home = folder.folder('unloading');
    let bucket: StorageEmulator;
    beforeAll(async () => {
      proxy.reset();
      bucket = await startStorageEmulator();
      await start(home, { ...fixture.settings({ UNLOAD_FUNCTION }), ...bucket.env });
    }, FETCH_AND_START_MS);
    afterAll(async () => {
      await stack?.stop();
      await bucket?.stop();
    });

    it('builds the same graph, and streams only what it must', async () => {
      proxy.intercept = unloadStandIn(fixture, { ...bucket.env, GRAPH_OLAP_HOME: home });
      await expectTrinosAnswers();
      const own = proxy.statements.filter(({ headers }) => headers['x-use-case-id']);
      expect(own.filter(({ body }) => body.includes(`location => 'gs://`))).toHaveLength(5);
      const streamed = own.filter(({ body }) => body.startsWith('SELECT q.c0'));
      expect(streamed.map(({ body }) => body.split('\n')[1]).sort()).toEqual([
        TPCH.edge_definitions[2].sql,
        TPCH.node_definitions[2].sql,
      ]);
    });

    it('leaves a timestamp, or a cast that needs checking, to be streamed', async () => {
      const warehouse = fixture.open({ UNLOAD_FUNCTION });
      for (const [value, type] of [
        ['localtimestamp(6)', 'TIMESTAMP'],
        ['9007199254740993', 'DOUBLE'],
      ]) {
        const request = { ...fixture.request(`SELECT ${value} AS n`), location: 'gs://b/x/' };
        const columns = [{ name: 'n', type }];
        expect(await warehouse.unload?.({ ...request, columns })).toBeUndefined();
      }
    });

    it('says so when the server, like this one, has no such function', async () => {
      const failed = await api.build({ node_definitions: [TPCH.node_definitions[0]] });
      expect(failed.error_message).toMatch(
        /not registered. Correct GRAPH_OLAP_TRINO_UNLOAD_FUNCTION/,
      );
    });
  });
}
