// Run by `npm run test:python` and not by `npm test`, since it needs Python.
import { join } from 'node:path';
import { outputOf, pythonEnvironment, repositoryRoot } from '@graph-olap/testing';
import { FLIGHTS, useStack } from './use-stack.js';

const context = useStack({ sample: true });
const CHECKS =
  'not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance';
const MAINTENANCE = '/api/config/maintenance';
const EXISTING_RESOURCES = `[parameters]
"path.id" = 1
"path.version" = 1
"path.username" = "alice"
"path.catalog" = "local"
"path.schema" = "main"
"path.table" = "airports"
`;
const TIME_LIMIT_MS = 900_000;

async function expectNoFinding(document, url, { config = undefined, filters = [] } = {}) {
  const stdout = await outputOf(
    join(await pythonEnvironment('e2e/requirements.txt'), 'python'),
    [
      ...['-m', 'schemathesis.cli', ...(config ? ['--config-file', config] : [])],
      ...['run', join(repositoryRoot(), 'docs', 'openapi', `${document}.json`)],
      ...['--url', url, '--header', 'X-Username: ops', '--checks', CHECKS],
      ...['--phases', 'coverage,fuzzing', '--suppress-health-check', 'all'],
      ...[
        '--seed',
        process.env.FUZZ_SEED ?? '1',
        '--max-examples',
        process.env.FUZZ_EXAMPLES ?? '25',
      ],
      ...filters,
    ],
    { cwd: context.folder.path, env: { ...process.env, no_proxy: '127.0.0.1' } },
  );
  expect(stdout).toMatch(/[1-9]\d* generated/);
}

it(
  "finds nothing in an instance's API",
  async () => {
    const { instance_url } = await context.api.build(FLIGHTS);
    // The first call installs NetworkX, which takes longer than Schemathesis waits.
    await context.api.get(`${instance_url}/networkx/algorithms`);
    await expectNoFinding('wrapper', instance_url);
  },
  TIME_LIMIT_MS,
);

it(
  "finds nothing in the control plane's API",
  async () => {
    await context.api.build(FLIGHTS);
    // Random ids are nearly all 404s, so first a pass that aims at resources which exist.
    const config = context.folder.write('existing.toml', EXISTING_RESOURCES);
    const sparing = ['--exclude-method', 'DELETE', '--exclude-path-regex', 'terminate$'];
    await expectNoFinding('control-plane', context.api.url, {
      config,
      filters: ['--include-path-regex', '[{]', ...sparing],
    });
    // Maintenance mode rightly answers 503, so switching it on comes last.
    await expectNoFinding('control-plane', context.api.url, {
      filters: ['--exclude-path', MAINTENANCE],
    });
    await expectNoFinding('control-plane', context.api.url, {
      filters: ['--include-path', MAINTENANCE],
    });
  },
  TIME_LIMIT_MS,
);
