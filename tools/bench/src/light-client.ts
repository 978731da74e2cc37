import { Agent, request } from 'node:http';
import type { IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';

const TIMEOUT_MS = 30_000;

/** JSON over kept connections. `fetch` would take more of the CPU that the servers need. */
export class LightClient {
  // With a timeout, the agent drops an idle connection before the server says that it will.
  private readonly agent = new Agent({ keepAlive: true, timeout: TIMEOUT_MS });

  /** A POST if there is a body, or else a GET. Throws unless the status is 2xx. */
  async call<Answer>(url: string, headers: Record<string, string>, body?: object): Promise<Answer> {
    const options = {
      agent: this.agent,
      method: body ? 'POST' : 'GET',
      headers: { 'content-type': 'application/json', ...headers },
    };
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      const sent = request(url, options, resolve).on('error', reject);
      sent.on('timeout', () => sent.destroy(new Error(`No answer in ${TIMEOUT_MS} ms.`)));
      sent.end(JSON.stringify(body));
    });
    const answer = await text(response);
    if (Number(response.statusCode) >= 300) throw new Error(`${response.statusCode} ${answer}`);
    return JSON.parse(answer);
  }

  close(): void {
    this.agent.destroy();
  }
}
