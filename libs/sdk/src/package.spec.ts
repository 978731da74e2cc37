import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { outputOf, repositoryRoot, TemporaryFolder } from '@graph-olap/testing';

const root = repositoryRoot();
const folder = new TemporaryFolder();
afterAll(() => folder.remove());

/** Routes that do what another does, which the SDK calls instead. */
const ALIASES = {
  'GET /api/export-jobs': 'GET /api/ops/export-jobs',
  'GET /api/starburst/catalogs': 'GET /api/schema/catalogs',
  'GET /api/starburst/schemas': 'GET /api/schema/catalogs/{catalog}/schemas',
  'GET /api/starburst/tables': 'GET /api/schema/catalogs/{catalog}/schemas/{schema}/tables',
  'GET /api/starburst/columns':
    'GET /api/schema/catalogs/{catalog}/schemas/{schema}/tables/{table}/columns',
  'POST /algorithms/{name}': 'POST /algo/{name}',
  'POST /api/config/schemas/cache/refresh': 'POST /api/schema/admin/refresh',
  'POST /api/instances/from-mapping': 'POST /api/instances',
  'POST /api/instances/{id}/terminate': 'DELETE /api/instances/{id}',
};

it('calls every route of the OpenAPI documents', () => {
  const sources = join(root, 'libs/sdk/src');
  const code = readdirSync(sources, { recursive: true, encoding: 'utf8' })
    .filter((name) => /(?<!contract|\.spec)\.ts$/.test(name))
    .map((name) => readFileSync(join(sources, name), 'utf8'))
    .join('\n');
  const routes = ['control-plane', 'wrapper'].flatMap((name) => {
    const { paths } = JSON.parse(readFileSync(join(root, `docs/openapi/${name}.json`), 'utf8'));
    return Object.entries(paths).flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
    );
  });
  expect(routes).toEqual(expect.arrayContaining(Object.keys(ALIASES)));
  expect(routes.filter((route) => !code.includes(`'${ALIASES[route] ?? route}'`))).toEqual([]);
});

// The folder is outside the repository, where no package can be found.
it('runs without any package', async () => {
  folder.write('sdk.mjs', readFileSync(join(root, 'dist/sdk/index.js')));
  const use = folder.write(
    'use.mjs',
    `import * as sdk from './sdk.mjs'; console.log(typeof sdk.GraphOlapClient);`,
  );
  expect(await outputOf(process.execPath, [use])).toBe('function\n');
});

it("has declarations that need nothing but Node's, and that catch mistakes", async () => {
  const tsc = (...args) =>
    outputOf(process.execPath, [join(root, 'node_modules/typescript/bin/tsc'), ...args]);
  await tsc(
    '-p',
    join(root, 'libs/sdk/tsconfig.types.json'),
    '--noCheck',
    '--outDir',
    folder.folder('types'),
  );
  folder.write('package.json', '{"type": "module"}');
  folder.write(
    'use.ts',
    `import { GraphOlapClient } from './types/index.js';
     const client = new GraphOlapClient();
     for await (const { id } of client.instances.list({ status: 'running' })) id.toFixed();
     // @ts-expect-error There is no such status.
     client.instances.list({ status: 'asleep' });
     // @ts-expect-error A definition needs its SQL.
     client.mappings.create({ name: 'a', node_definitions: [{ label: 'A' }] });`,
  );
  const typeRoots = [join(root, 'node_modules/@types')];
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'nodenext',
    types: ['node'],
    typeRoots,
  };
  const project = folder.write(
    'tsconfig.json',
    JSON.stringify({ compilerOptions, files: ['use.ts'] }),
  );
  const files = await tsc('-p', project, '--listFiles');
  expect(files).toContain('types/contract.d.ts');
  expect(files).not.toMatch(/@nestjs|class-validator/);
});
