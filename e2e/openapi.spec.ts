import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot } from '@graph-olap/testing';
import { FLIGHTS, useStack } from './use-stack.js';

const context = useStack({ sample: true });

const ADDRESSES = {
  'control-plane': async () => '/api/docs-json',
  wrapper: async () => `${(await context.api.build(FLIGHTS)).instance_url}/openapi.json`,
};

it.each(Object.keys(ADDRESSES))(
  'has %s.json as served; if not, `npm run openapi`',
  async (name) => {
    const file = join(repositoryRoot(), 'docs', 'openapi', `${name}.json`);
    const served = await context.api.get(await ADDRESSES[name]());
    if (process.env.UPDATE_OPENAPI) writeFileSync(file, `${JSON.stringify(served, null, 2)}\n`);
    expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual(served);
  },
);
