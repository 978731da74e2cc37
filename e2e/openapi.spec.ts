import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot } from '@graph-olap/testing';
import { format, resolveConfig } from 'prettier';
import { sdkTypes } from './sdk-types.js';
import { FLIGHTS, useStack } from './use-stack.js';

const context = useStack({ sample: true });

const ADDRESSES = {
  'control-plane': async () => '/api/docs-json',
  wrapper: async () => `${(await context.api.build(FLIGHTS)).instance_url}/openapi.json`,
};

const fileOf = (name) => join(repositoryRoot(), 'docs', 'openapi', `${name}.json`);

it.each(Object.keys(ADDRESSES))(
  'has %s.json as served; if not, `npm run openapi`',
  async (name) => {
    const file = fileOf(name);
    const served = await context.api.get(await ADDRESSES[name]());
    if (process.env.UPDATE_OPENAPI) writeFileSync(file, `${JSON.stringify(served, null, 2)}\n`);
    expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual(served);
  },
);

it("has the SDK's types as those documents give them; if not, `npm run openapi`", async () => {
  const filepath = join(repositoryRoot(), 'libs', 'sdk', 'src', 'contract.ts');
  const [controlPlane, wrapper] = Object.keys(ADDRESSES).map((name) =>
    JSON.parse(readFileSync(fileOf(name), 'utf8')),
  );
  const style = { ...(await resolveConfig(filepath)), filepath };
  const types = await format(sdkTypes(controlPlane, wrapper), style);
  if (process.env.UPDATE_OPENAPI) writeFileSync(filepath, types);
  expect(readFileSync(filepath, 'utf8')).toBe(types);
});
