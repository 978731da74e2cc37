import { spawn } from 'node:child_process';
import { connect } from 'node:net';
import { buffer } from 'node:stream/consumers';
import type { FalkorDbPrograms } from '@graph-olap/processes';
import { MAX_CONCURRENT_CALLS, STAGING } from '../../engine/process/protocol.js';
import type { Resources } from '../../engine/sizing.js';
import { Reply } from './reply.js';

/** Kills the server when descriptor 3 closes, which it does however this process ends. */
const LIFELINE = '(read -r _ <&3; kill -9 0) >/dev/null 2>&1 & exec "$0" "$@" 3<&-';
/** A relative path, since a socket's may have only about a hundred bytes. */
const SOCKET = `${STAGING}/${process.pid}.sock`;
const QUIT_ANSWER = '+OK\r\n';

function argumentsFor({ module }: FalkorDbPrograms, { threads, poolBytes }: Resources): string[] {
  const server = {
    port: 0,
    unixsocket: SOCKET,
    unixsocketperm: 600,
    save: '',
    'crash-log-enabled': 'no',
    'set-proc-title': 'no',
    loadmodule: module,
  };
  const graph = {
    THREAD_COUNT: MAX_CONCURRENT_CALLS,
    OMP_THREAD_COUNT: threads,
    QUERY_MEM_CAPACITY: poolBytes,
    RESULTSET_SIZE: -1,
    // Or it would keep the text of past queries.
    CMD_INFO: 'no',
    IMPORT_FOLDER: '/dev/null/',
    TEMP_FOLDER: STAGING,
  };
  const options = Object.entries(server).flatMap(([name, value]) => [`--${name}`, value]);
  return [...options, ...Object.entries(graph).flat()].map(String);
}

/** A redis-server with the FalkorDB module, which only this process can reach and which stores nothing. */
export class Server {
  private constructor(private readonly onLost: () => never) {}

  /** `onLost` is called if the server ends after it has started. */
  static async start(
    programs: FalkorDbPrograms,
    resources: Resources,
    onLost: () => never,
  ): Promise<Server> {
    const args = ['-c', LIFELINE, programs.server, ...argumentsFor(programs, resources)];
    // Detached, so that the lifeline's process group holds nothing else.
    const child = spawn('/bin/sh', args, {
      detached: true,
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    });
    await new Promise<void>((resolve, reject) => {
      let [output, isReady] = ['', false];
      const read = (text: Buffer): void => {
        if (isReady) return;
        output += text;
        isReady = /ready to accept connections/i.test(output);
        if (isReady) resolve();
      };
      child.stdout?.on('data', read);
      child.stderr?.on('data', read);
      child.once('error', reject);
      child.once('exit', () => (isReady ? onLost() : child.stdio[3]?.destroy()));
      child.once('close', () => {
        reject(
          new Error(`FalkorDB did not start: ${output.trim().split('\n').slice(-2).join(' ')}`),
        );
      });
    });
    return new Server(onLost);
  }

  /** Each command has a connection of its own and ends it, so its reply is all that arrives. */
  async send(...command: (string | number | Buffer)[]): Promise<Reply> {
    const socket = connect(SOCKET);
    const received = buffer(socket);
    socket.cork();
    socket.write(`*${command.length}\r\n`);
    for (const part of command) {
      const bytes = Buffer.isBuffer(part) ? part : Buffer.from(String(part));
      for (const piece of [`$${bytes.length}\r\n`, bytes, '\r\n']) socket.write(piece);
    }
    socket.write('QUIT\r\n');
    socket.uncork();

    const bytes = await received.catch(this.onLost);
    if (bytes.subarray(-QUIT_ANSWER.length).toString() !== QUIT_ANSWER) this.onLost();
    const reply = new Reply(bytes);
    reply.throwIfError();
    return reply;
  }

  async memoryBytes(): Promise<number> {
    const info = (await this.send('INFO', 'memory')).text();
    return Number(/used_memory_rss:(\d+)/.exec(info)?.[1] ?? 0);
  }
}
