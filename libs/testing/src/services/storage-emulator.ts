import { spawn } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { stopChild } from '@graph-olap/processes';
import { listenOnLoopback, unusedPort } from '../loopback.js';
import { preparedFolder } from '../prepared-folder.js';
import { outputOf } from '../run-program.js';

const VERSION = 'v1.56.1';
const BUCKET = 'graph-olap-test';

export interface StorageEmulator {
  url: string;
  bucket: string;
  /** The store's settings, and those that name a stand-in for Google's metadata server. */
  env: Record<string, string>;
  /** Throws if anything asked that stand-in for credentials or a project. */
  stop(): Promise<void>;
}

async function installedProgram(): Promise<string> {
  const folder = await preparedFolder(`fake-gcs-server-${VERSION}`, async (GOBIN) => {
    const env = { ...process.env, GOBIN, CGO_ENABLED: '0' };
    await outputOf('go', ['install', `github.com/fsouza/fake-gcs-server@${VERSION}`], { env });
  });
  return join(folder, 'fake-gcs-server');
}

/** The program does not say which port it got for port 0, so it is given one that was free. */
async function launch(
  program: string,
  env: NodeJS.ProcessEnv,
): Promise<{ child: ChildProcess; url: string }> {
  const port = String(await unusedPort());
  const flags = ['-scheme', 'http', '-host', '127.0.0.1', '-port', port, '-backend', 'memory'];
  const child = spawn(program, flags, { env });
  let output = '';
  const hasStarted = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        output = output.slice(-1000) + text;
        if (output.includes('server started')) resolve(true);
      });
    }
    child.once('error', reject).once('close', () => resolve(false));
  });
  if (hasStarted) return { child, url: `http://127.0.0.1:${port}` };
  if (output.includes('address already in use')) return launch(program, env);
  throw new Error(`fake-gcs-server ended:\n${output}`);
}

/** fake-gcs-server on loopback, with one empty bucket. It is built with Go on first use. */
export async function startStorageEmulator(): Promise<StorageEmulator> {
  const program = await installedProgram();
  const lookUps: unknown[] = [];
  const metadataServer = createServer((request, response) => {
    lookUps.push(request.url);
    response.writeHead(404, { connection: 'close' }).end();
  }).unref();
  const metadataHost = await listenOnLoopback(metadataServer);
  const standIn = { GCE_METADATA_HOST: metadataHost, GCE_METADATA_IP: metadataHost };

  const { child, url } = await launch(program, standIn);
  const body = JSON.stringify({ name: BUCKET });
  const created = await fetch(`${url}/storage/v1/b`, { method: 'POST', body });
  if (!created.ok) throw new Error(`The emulator made no bucket: ${await created.text()}`);
  return {
    url,
    bucket: BUCKET,
    env: {
      ...standIn,
      GRAPH_OLAP_STORE: 'gcs',
      GRAPH_OLAP_GCS_BUCKET: BUCKET,
      GRAPH_OLAP_GCS_ENDPOINT: url,
    },
    async stop() {
      await stopChild(child, 10_000);
      metadataServer.close();
      if (lookUps.length > 0) throw new Error(`A metadata server was asked: ${lookUps.join(' ')}`);
    },
  };
}
