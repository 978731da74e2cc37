import { existsSync } from 'node:fs';
import { inspect } from 'node:util';
import { eventually } from '@graph-olap/testing';
import { expect, it } from '@jest/globals';
import { quotePath } from '../../duckdb/sql-text.js';
import { plainDuckDb, refusal } from '../../test/test-warehouse.js';
import { SqlError } from '../../warehouse.js';
import type { Fixture } from './fixture.js';
import { TrinoProxy } from './proxy.js';
import type { Exchange } from './proxy.js';

const ENDLESS = 'SELECT orderkey AS n FROM tpch.sf100000.lineitem';
const { signal } = new AbortController();

const queryIdOf = (exchange?: Exchange) => /\d{8}_\d{6}_\w+/.exec(exchange?.path ?? '')?.[0];

const FAULTS: Record<string, (exchange: Exchange) => unknown> = {
  502: ({ answer }) => answer({ status: 502 }),
  503: ({ answer }) => answer({ status: 503 }),
  504: async ({ ask, answer }) => ask().then(() => answer({ status: 504 })),
  429: ({ answer }) => answer({ status: 429, headers: { 'retry-after': '0' } }),
  'a connection dropped before Trino': ({ response }) => response.destroy(),
  'a connection dropped halfway through the answer': async ({ ask, response }) => {
    const { text = '' } = await ask();
    response.write(text.slice(0, text.length / 2), () => response.destroy());
  },
  'an answer cut short': async ({ ask, answer }) =>
    answer({ status: 200, text: (await ask()).text?.slice(0, -40) }),
};

export function itSpeaksTheProtocol(fixture: Fixture): void {
  const { warehouse, proxy } = fixture;
  const onRows = (act: (exchange: Exchange) => void) => {
    proxy.intercept = async (exchange) => {
      const answer = await exchange.ask();
      exchange.answer(answer);
      if (answer.text?.includes('"data"')) act(exchange);
      return true;
    };
  };
  const expectCancelled = (exchange?: Exchange) =>
    eventually(async () => {
      const id = queryIdOf(exchange);
      const sql = `SELECT error_code FROM system.runtime.queries WHERE query_id = '${id}'`;
      expect(await fixture.trino.query(sql)).toEqual([['USER_CANCELED']]);
    });
  const failureOf = (call: Promise<unknown>) => call.catch((error) => error) as Promise<Error>;

  it.each(Object.keys(FAULTS))(
    'loses and repeats no row when each request first meets %s',
    async (name) => {
      const met = new Set<string>();
      proxy.intercept = async (exchange) => {
        if (met.has(exchange.path + exchange.body)) return false;
        met.add(exchange.path + exchange.body);
        await FAULTS[name](exchange);
        return true;
      };
      const request = fixture.request('SELECT orderkey AS n FROM orders');
      await warehouse.exportToParquet(request);
      const totals = 'SELECT count(*), count(DISTINCT n), sum(n) FROM';
      const [expected] = await fixture.trino.query(`${totals} (${request.sql})`);
      const found = await plainDuckDb(`${totals} read_parquet(${quotePath(request.file)})`);
      expect(found).toEqual([expected.map(String)]);
      expect(proxy.seen.length).toBeGreaterThanOrEqual(2 * met.size);
    },
  );

  it('reads compressed pages, and asks for them only if told to', async () => {
    const sql = 'SELECT comment FROM orders ORDER BY orderkey';
    const direct = fixture.open({ URL: fixture.trino.url, COMPRESSION: 'gzip' });
    expect(await direct.rows(sql, signal)).toEqual(await fixture.trino.query(sql));

    for (const asking of [warehouse, fixture.open({ COMPRESSION: 'gzip' })]) {
      await asking.rows('SELECT 1', signal);
    }
    const accepted = proxy.statements.map(({ headers }) => headers['accept-encoding']);
    expect(accepted).toEqual(['identity', 'gzip']);
  });

  it('does not come back before Retry-After', async () => {
    const times: number[] = [];
    proxy.intercept = ({ answer }) =>
      times.push(performance.now()) === 1 &&
      (answer({ status: 429, headers: { 'retry-after': '1' } }), true);
    await warehouse.describe('SELECT 1');
    expect(times[1] - times[0]).toBeGreaterThan(900);
  });

  it.each([
    [503, 'is not available (HTTP 503)'],
    [410, 'answered HTTP 410: no … for …'],
    [302, 'answered HTTP 302'],
  ])('gives up on %d as a passing fault, and shows no secret', async (status, cause) => {
    const { password } = fixture.trino.account;
    proxy.endsTls = true;
    proxy.intercept = ({ method, path, answer }) => {
      const headers = { 'content-type': 'text/plain', location: path };
      return (
        method === 'GET' && (answer({ status, headers, text: `no ${path} for ${password}` }), true)
      );
    };
    const impatient = fixture.open({ RETRY_SECONDS: '1', PASSWORD: password });
    const error = await failureOf(impatient.describe('SELECT 1'));
    expect(error).not.toBeInstanceOf(SqlError);
    expect(error.message).toContain(cause);
    expect(inspect(error)).not.toMatch(new RegExp(`/v1/statement|${password}`));
  });

  it("shows no secret that a query's failure quotes", async () => {
    const { token } = fixture.trino.account;
    proxy.intercept = async ({ method, path, ask, answer }) => {
      if (method !== 'GET') return false;
      const page = JSON.parse((await ask()).text ?? '');
      const message = `Lost ${proxy.url}${path} with ${token}`;
      const error = { message, errorName: 'GENERIC_INTERNAL_ERROR', errorType: 'INTERNAL_ERROR' };
      answer({ status: 200, text: JSON.stringify({ ...page, error }) });
      return true;
    };
    const error = await failureOf(fixture.open({ TOKEN: token }).describe('SELECT 1'));
    expect(error.message).toContain('Lost … with …');
    expect(inspect(error)).not.toMatch(new RegExp(`/v1/statement|${token}`));
  });

  it('fails, and leaves no file, when the query fails after rows', async () => {
    let killing: Promise<unknown> | undefined;
    onRows((exchange) => {
      const url = `${fixture.trino.url}/v1/query/${queryIdOf(exchange)}/killed`;
      const headers = { 'x-trino-user': 'graph_olap' };
      killing ??= fetch(url, { method: 'PUT', headers, body: 'too late' });
    });
    const request = fixture.request(ENDLESS);
    expect((await refusal(warehouse.exportToParquet(request))).message).toContain('too late');
    await killing;
    expect(existsSync(request.file)).toBe(false);
  });

  it.each(['aborted', 'closed'])('cancels the query when %s', async (how) => {
    const own = fixture.open();
    const controller = new AbortController();
    let running: Exchange | undefined;
    onRows((exchange) => {
      running ??= exchange;
      if (how === 'closed') void own.close();
      else controller.abort(new Error('aborted'));
    });
    const request = fixture.request(ENDLESS, controller.signal);
    await expect(own.exportToParquet(request)).rejects.toThrow(how);
    await expectCancelled(running);
  });

  it('cancels the query when a value does not fit', async () => {
    const request = fixture.request(ENDLESS.replace('AS n', "AS n, rpad(comment, 2000, '.') AS c"));
    request.columns = [
      { name: 'n', type: 'INT8' },
      { name: 'c', type: 'STRING' },
    ];
    await refusal(warehouse.exportToParquet(request));
    await expectCancelled(proxy.seen.at(-1));
  });
}

export function itIdentifiesItself(fixture: Fixture): void {
  const { proxy } = fixture;
  const whoAmI = (own: Record<string, string>, username = 'ada') =>
    fixture
      .open(own)
      .rows('SELECT current_user FROM region LIMIT 1', signal, { username, tenant: 'default' });

  it('signs in with a password or a token', async () => {
    const { password, token } = fixture.trino.account;
    proxy.endsTls = true;
    expect(await whoAmI({ PASSWORD: password })).toEqual([['graph_olap']]);
    expect(await whoAmI({ TOKEN: token })).toEqual([['graph_olap']]);
    for (const wrong of [{}, { PASSWORD: 'wrong' }, { TOKEN: `${token}x` }] as Record<
      string,
      string
    >[]) {
      await expect(fixture.open(wrong).ping()).rejects.toThrow(/401.*GRAPH_OLAP_TRINO_PASSWORD/);
    }
  });

  it('sends no credentials for the password "unused"', async () => {
    expect(await whoAmI({ PASSWORD: 'unused' })).toEqual([['graph_olap']]);
    expect(proxy.seen.filter(({ headers }) => headers.authorization)).toEqual([]);
  });

  it('sends no credentials to another server that a next URI names', async () => {
    const other = await new TrinoProxy().listen();
    other.target = fixture.trino.url;
    proxy.endsTls = true;
    proxy.intercept = async ({ ask, answer }) => {
      const given = await ask();
      answer({ ...given, text: given.text?.replaceAll(proxy.url, other.url) });
      return true;
    };
    await whoAmI({ TOKEN: fixture.trino.account.token }).finally(() => other.close());
    expect(new Set(other.seen.map(({ headers }) => headers.authorization))).toEqual(
      new Set([undefined]),
    );
  });

  it("runs as the analyst if told to, under Trino's own rules", async () => {
    const own = { AS_ANALYST: 'true', PASSWORD: fixture.trino.account.password };
    proxy.endsTls = true;
    expect(await whoAmI(own)).toEqual([['ada']]);
    expect((await refusal(whoAmI(own, 'outsider'))).message).toContain('Access Denied');
    await expect(whoAmI(own, 'boss')).rejects.toThrow('cannot impersonate user boss');
    expect((await refusal(whoAmI(own, '李'))).message).toContain('a name in ASCII');
  });
}
