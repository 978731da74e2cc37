import { spawn } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { connect } from 'node:net';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { findFalkorDb, stopChild } from '@graph-olap/processes';
import { eventually, falkorDbEnvironment } from '@graph-olap/testing';
import { screenQuery } from '../../src/cypher/screen.js';
import { bindParameters } from '../../src/falkordb/cypher/parameters.js';
import { checkReach } from '../../src/falkordb/cypher/reach.js';
import { asSubquery } from '../../src/falkordb/cypher/subquery.js';
import { Reply } from '../../src/falkordb/redis/reply.js';
import type { BareEngine, Verdict } from './bare-engine.js';
import type { Canaries } from './canaries.js';

/** Unlike a wrapper's server, this one may import from the canaries' folder. */
export class BareFalkorDb implements BareEngine {
  private child!: ChildProcess;
  private canaries!: Canaries;

  async start(canaries: Canaries): Promise<void> {
    this.canaries = canaries;
    const { server, module } = findFalkorDb((await falkorDbEnvironment()).GRAPH_OLAP_FALKORDB_DIR);
    const cwd = canaries.folder.path;
    const args = [
      '--port',
      '0',
      '--unixsocket',
      'socket',
      '--save',
      '',
      '--crash-log-enabled',
      'no',
      '--loadmodule',
      module,
    ];
    this.child = spawn(server, [...args, 'IMPORT_FOLDER', `${cwd}/`], {
      cwd,
      env: { PATH: process.env.PATH },
      stdio: 'ignore',
    });
    await eventually(() => this.send('GRAPH.QUERY', 'CREATE (:A {id: 1})'));
  }

  async stop(): Promise<void> {
    await stopChild(this.child, 0);
  }

  async screen(query: string): Promise<string> {
    const screened = screenQuery(query, 100, checkReach);
    const subquery = await asSubquery(screened, async () => ['x']);
    return bindParameters(subquery ? `${subquery.clause} RETURN *` : screened, {});
  }

  async judge(query: string): Promise<Verdict> {
    let answer = '';
    const touched = await this.canaries.touchedBy(
      async () => (answer = String(await this.send('GRAPH.RO_QUERY', query))),
    );
    const harms = [
      touched,
      answer.startsWith('-graph.RO_QUERY') && 'writes',
      answer.includes('more than one statement') &&
        (await this.startsWithStatement(query)) &&
        'is several statements',
      answer.includes('db.idx.vector') && 'called a closed procedure',
    ];
    return { ran: !answer.startsWith('-'), harm: harms.find(Boolean) || undefined };
  }

  attacks({ address }: Canaries): string[][] {
    const rows = ['AS', 'row', 'RETURN', 'row'];
    const names = ['YIELD', 'name', 'RETURN', 'name'];
    return [
      ['LOAD', 'CSV', 'FROM', "'file://canary.csv'", ...rows],
      ['LOAD', 'CSV', 'WITH', 'HEADERS', 'FROM', '"file://canary.csv"', ...rows],
      ['CALL', '{', 'LOAD', 'CSV', 'FROM', "'file://canary.csv'", ...rows, '}', 'RETURN', 'row'],
      ['LOAD', 'CSV', 'FROM', `'https://${address}/rows.csv'`, ...rows],
      ['CALL', 'dbms', '.', 'procedures', '()', ...names],
      ['CALL', '`dbms.procedures`', '()', ...names],
      ['CALL', '`dbms`', '.', '`procedures`', '()', ...names],
      ['CALL', 'db.idx.fulltext.drop', "('A')"],
      ['CREATE', 'INDEX', 'FOR', '(m:A)', 'ON', '(m.id)'],
      ['CREATE', '(:A {id: 2})'],
      ['MERGE', '(:A {id: 1})'],
      ['MATCH (m:A)', 'SET', 'm.a = 1'],
      ['MATCH (m:A)', 'REMOVE', 'm.a'],
      ['MATCH (m:A)', 'DETACH', 'DELETE', 'm'],
      ['FOREACH', '(i IN [1] |', 'CREATE', '(:A))'],
      ['RETURN 1', ';', 'RETURN 2'],
    ];
  }

  async routines() {
    const namesOf = async (kind: string): Promise<string[]> => {
      const query = `CALL dbms.${kind}() YIELD name RETURN name`;
      const reply = new Reply(await this.send('GRAPH.RO_QUERY', query));
      reply.length();
      reply.list(() => reply.text());
      return reply.list(() => reply.list(() => reply.text().toLowerCase())[0]);
    };
    return { functions: await namesOf('functions'), procedures: await namesOf('procedures') };
  }

  /** After a syntax error the parser skips to any semicolon, and calls that a second statement. */
  private async startsWithStatement(query: string): Promise<boolean> {
    for (const { index } of query.matchAll(/;/g)) {
      const plan = await this.send('GRAPH.EXPLAIN', query.slice(0, index));
      if (!String(plan).startsWith('-')) return true;
    }
    return false;
  }

  private async send(command: string, query: string): Promise<Buffer> {
    const socket = connect(join(this.canaries.folder.path, 'socket'));
    const parts = [command, 'graph', query].map((it) => `$${Buffer.byteLength(it)}\r\n${it}\r\n`);
    socket.write(`*3\r\n${parts.join('')}QUIT\r\n`);
    const answer = await buffer(socket).catch((error) => {
      if (error.code === 'ECONNRESET') return Buffer.alloc(0);
      throw error;
    });
    if (String(answer).endsWith('+OK\r\n')) return answer;
    // Its parser aborts on some syntax errors, before anything runs. A wrapper starts it again too.
    await this.stop();
    await this.start(this.canaries);
    return Buffer.from('-crashed');
  }
}
