import { startTrino } from '@graph-olap/testing';
import { itActsAsAWarehouse } from '../test/warehouse-contract.js';
import { Fixture } from './test/fixture.js';
import { itIdentifiesItself, itSpeaksTheProtocol } from './test/protocol-suite.js';
import { TrinoProxy } from './test/proxy.js';
import { itChecksQueries, itListsMetadata } from './test/queries-suite.js';
import { itServesAStack } from './test/stack-suite.js';
import { itKeepsTenantsApart } from './test/tenants-suite.js';
import { itMapsTypes } from './test/types-suite.js';

const FETCH_AND_START_MS = 900_000;

// One file, because Trino is too heavy to start for each suite.
const proxy = await new TrinoProxy().listen();
const fixture = new Fixture(proxy);

beforeAll(async () => {
  fixture.trino = await startTrino();
  proxy.target = fixture.trino.url;
}, FETCH_AND_START_MS);
beforeEach(() => proxy.reset());
afterAll(() => fixture.close());

describe('the contract', () => itActsAsAWarehouse(fixture.warehouse));
describe('types', () => itMapsTypes(fixture));
describe('queries', () => itChecksQueries(fixture));
describe('metadata', () => itListsMetadata(fixture));
describe('the protocol', () => itSpeaksTheProtocol(fixture));
describe('identity', () => itIdentifiesItself(fixture));
describe('tenants', () => itKeepsTenantsApart(fixture));
describe('the stack', () => itServesAStack(fixture));
