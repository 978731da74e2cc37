import { join } from 'node:path';
import { pythonEnvironment, repositoryRoot, runProgram } from '@graph-olap/testing';
import { argumentsOf, COMPOSE, CONTEXT, DOCKERFILE, IMAGES } from './docker-files.js';

const services: any[] = Object.values(COMPOSE.services);
let tools;

beforeAll(async () => {
  tools = await pythonEnvironment('tools/images/requirements.txt');
}, 900_000);

it.each([
  ['hadolint', ['--failure-threshold', 'style', 'docker/Dockerfile']],
  ['check-jsonschema', ['--builtin-schema', 'vendor.compose-spec', 'docker/compose.yaml']],
])('passes %s', async (tool, args) => {
  const { status, stdout } = await runProgram(join(tools, tool), args, { cwd: repositoryRoot() });
  expect({ status, stdout }).toEqual({ status: 0, stdout });
});

it.each(IMAGES)('runs %s as user 1000, on Node 24', (image) => {
  expect(argumentsOf(image, 'USER').at(-1)).toBe('1000:1000');
  expect(argumentsOf(image, 'FROM')[0]).toMatch(/^node:24-/);
});

it('copies all that .dockerignore lets through, and nothing that it holds back', () => {
  const copies = [...DOCKERFILE.matchAll(/^COPY ([^-].*) \S+$/gm)];
  const sources = copies.flatMap(([, paths]) => paths.split(' '));
  expect(sources).toEqual(expect.arrayContaining(CONTEXT));
  const isLetThrough = (source) => CONTEXT.some((path) => `${source}/`.startsWith(`${path}/`));
  expect(sources.filter((source) => !isLetThrough(source))).toEqual([]);
});

it('opens ports on loopback only, each where the settings look for it', () => {
  const addresses = services.flatMap(({ network_mode, environment, ports }) =>
    network_mode === 'host'
      ? `${environment.GRAPH_OLAP_HOST}:${environment.GRAPH_OLAP_PORT}`
      : ports.map((port) => port.replace(/:\d+$/, '')),
  );
  expect(addresses.filter((address) => !address.startsWith('127.0.0.1:'))).toEqual([]);
  expect(new Set(addresses).size).toBe(services.length);
  const settings = JSON.stringify(services.map(({ environment }) => environment));
  expect(addresses).toEqual(expect.arrayContaining(settings.match(/127\.0\.0\.1:\d+/g)));
});

it('has no default for any secret', () => {
  const secrets = services
    .flatMap(({ environment = {} }) => Object.entries(environment))
    .filter(([name]) => /KEY|PASSWORD|SECRET|TOKEN|DATABASE_URL/.test(name));
  expect(secrets).toHaveLength(5);
  for (const [, value] of secrets) expect(value).toMatch(/\$\{\w+:\?/);
});
