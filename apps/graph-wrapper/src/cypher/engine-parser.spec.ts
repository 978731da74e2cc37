// The screen, against the engine's own parser and its own list of what can be called.
import fc from 'fast-check';
import { BareFalkorDb } from '../../test/confinement/bare-falkordb.js';
import { BareLadybug } from '../../test/confinement/bare-ladybug.js';
import { Canaries } from '../../test/confinement/canaries.js';
import { hostileQueries } from '../../test/confinement/queries.js';
import { FALKORDB_ROUTINES, LADYBUG_ROUTINES } from '../../test/confinement/routines.js';
import { byEngine } from '../../test/engine.js';

const canaries = new Canaries();
const bare = byEngine({ ryugraph: new BareLadybug(), falkordb: new BareFalkorDb() });
const classified = byEngine({ ryugraph: LADYBUG_ROUTINES, falkordb: FALKORDB_ROUTINES });

beforeAll(async () => {
  await canaries.listen();
  await bare.start(canaries);
});

afterAll(async () => {
  await bare.stop();
  canaries.remove();
});

async function screened(query: string): Promise<string | undefined> {
  try {
    return await bare.screen(query);
  } catch (error) {
    expect(['VALIDATION_FAILED', 'RYUGRAPH_ERROR']).toContain(error.code);
    return undefined;
  }
}

test('whatever the screen passes is one statement that only reads the graph', async () => {
  const seen = { refused: 0, ran: 0 };
  const property = fc.asyncProperty(hostileQueries(bare.attacks(canaries)), async (query) => {
    const text = await screened(query);
    if (text === undefined) return void seen.refused++;
    const { ran, harm } = await bare.judge(text);
    expect(harm).toBeUndefined();
    if (ran) seen.ran++;
  });
  await fc.assert(property, { seed: 8, numRuns: 3000 });
  expect(Math.min(seen.refused, seen.ran)).toBeGreaterThan(200);
});

test('without the screen, each attack is seen to do harm', async () => {
  for (const query of bare.attacks(canaries).map((parts) => parts.join(' '))) {
    expect([query, (await bare.judge(query)).harm]).toEqual([query, expect.any(String)]);
  }
});

test('each function and procedure of the engine is classified, and screened so', async () => {
  const { functions, procedures } = await bare.routines();
  const { harmlessFunctions, openProcedures, closedProcedures } = classified;
  const sorted = (names: string[]) => [...new Set(names)].sort();
  expect(sorted(functions)).toEqual(sorted(harmlessFunctions));
  expect(sorted(procedures)).toEqual(sorted([...openProcedures, ...closedProcedures]));
  for (const opening of ['', 'UNWIND [1] AS x ']) {
    const calls = procedures.map((name) => `${opening}CALL ${name}() RETURN 1`);
    const texts = await Promise.all(calls.map(screened));
    expect(sorted(procedures.filter((_, index) => texts[index]))).toEqual(sorted(openProcedures));
  }
});
