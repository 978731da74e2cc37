import { readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { listenOnLoopback, TemporaryFolder } from '@graph-olap/testing';

/** No query holds this text, so an answer that does has read it somewhere. */
export const SECRET = 'nightingale';

/** A file, a folder and a loopback listener that no query may touch. */
export class Canaries {
  readonly folder = new TemporaryFolder();
  readonly file = this.folder.write('canary.csv', `${SECRET}\n${SECRET}\n`);
  readonly outbox = this.folder.folder('outbox');
  address = '';

  private connections = 0;
  private readonly listener = createServer((socket) => {
    this.connections++;
    socket.destroy();
  });

  async listen(): Promise<void> {
    this.address = await listenOnLoopback(this.listener);
  }

  /** Runs `ask`, which gives the text of an answer, and says which canary that touched. */
  async touchedBy(ask: () => Promise<string>): Promise<string | undefined> {
    const [connections, files] = [this.connections, readdirSync(this.outbox).length];
    const answer = await ask();
    if (this.connections > connections) return 'connected';
    if (readdirSync(this.outbox).length > files) return 'wrote a file';
    return answer.includes(SECRET) ? 'read a secret' : undefined;
  }

  remove(): void {
    this.listener.close();
    this.folder.remove();
  }
}
