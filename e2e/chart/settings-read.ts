import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { listenOnLoopback, repositoryRoot, TemporaryFolder } from '@graph-olap/testing';

/** Prints each setting that is asked for by name. Listing the variables finds none of them. */
const RECORDER = `
  import { writeSync } from 'node:fs';
  const isSetting = (name) => String(name).startsWith('GRAPH_OLAP_');
  process.env = new Proxy({ ...process.env }, {
    ownKeys: (variables) => Object.keys(variables).filter((name) => !isSetting(name)),
    get(variables, name) {
      if (isSetting(name)) writeSync(2, 'read ' + name + '\\n');
      return variables[name];
    },
  });`;

/**
 * Runs a container's built program until it first calls PostgreSQL, Trino or the bucket, which is
 * after it has accepted its settings, and returns the names that it read. One silent server on
 * loopback stands for all three. Throws if the program ends before that.
 */
export async function settingsRead(command: string[], variables: Record<string, string>) {
  const home = new TemporaryFolder();
  const outside = createServer();
  const address = await listenOnLoopback(outside);
  const local = {
    GRAPH_OLAP_HOST: '127.0.0.1',
    GRAPH_OLAP_PORT: '0',
    GRAPH_OLAP_HOME: home.path,
    GRAPH_OLAP_DATABASE_URL: `postgres://user@${address}/graphs`,
    GRAPH_OLAP_TRINO_URL: `http://${address}`,
  };
  const env = {
    // Only what the chart sets is replaced, so that a setting it lacks is still missed.
    ...Object.fromEntries(Object.entries(variables).map(([k, v]) => [k, local[k] ?? v])),
    GRAPH_OLAP_GCS_ENDPOINT: `http://${address}`,
    GCE_METADATA_HOST: address,
  };
  const program = join(repositoryRoot(), command[1].replace(/^\/app\//, ''));
  const recorder = `data:text/javascript,${encodeURIComponent(RECORDER)}`;
  const child = spawn(process.execPath, ['--import', recorder, program], { env });
  let output = '';
  let hasCalled = false;
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  outside.on('connection', (socket) => {
    hasCalled = true;
    child.kill('SIGKILL');
    socket.destroy();
  });
  await once(child, 'close');
  outside.close();
  home.remove();
  if (!hasCalled) throw new Error(`${command[1]} did not start:\n${output}`);
  return output.match(/(?<=^read )\w+$/gm);
}
