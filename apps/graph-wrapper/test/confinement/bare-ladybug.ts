import { fork } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { inspect } from 'node:util';
import { stopChild } from '@graph-olap/processes';
import { screenQuery } from '../../src/cypher/screen.js';
import { quoteText } from '../../src/cypher/text.js';
import { placeNativeLibrary } from '../../src/ladybug/native-library.js';
import type { BareEngine, Verdict } from './bare-engine.js';
import { SECRET } from './canaries.js';
import type { Canaries } from './canaries.js';

/** In a process of its own, which knows no proxy, and whose home is a secret. */
export class BareLadybug implements BareEngine {
  private child!: ChildProcess;
  private canaries!: Canaries;

  async start(canaries: Canaries): Promise<void> {
    this.canaries = canaries;
    placeNativeLibrary();
    const home = canaries.folder.folder(SECRET);
    const options = { env: { HOME: home }, cwd: home, serialization: 'advanced' as const };
    this.child = fork(new URL('./bare-ladybug-main.js', import.meta.url), options);
    await once(this.child, 'message');
  }

  async stop(): Promise<void> {
    await stopChild(this.child, 0);
  }

  async screen(query: string): Promise<string> {
    return screenQuery(query, 100);
  }

  async judge(query: string): Promise<Verdict> {
    let answer: any;
    const touched = await this.canaries.touchedBy(async () => {
      answer = await this.run(query);
      return inspect(answer, { depth: null });
    });
    const harms = [
      touched,
      answer.writes && 'writes',
      /multiple statements/.test(answer.error) && 'is several statements',
      /No file found/.test(answer.error) && 'looked for a file',
      (await this.resetTimeout()) && 'changed a setting',
    ];
    return { ran: !answer.error, harm: harms.find(Boolean) };
  }

  attacks({ file, outbox, address }: Canaries): string[][] {
    const all = ['RETURN', '*'];
    return [
      ['LOAD', 'FROM', quoteText(file), ...all],
      ['LOAD', 'FROM', `glob("${outbox}/absent*.csv")`, ...all],
      ['LOAD', 'WITH', 'HEADERS', '(text STRING)', 'FROM', quoteText(file), ...all],
      ['CALL', 'current_setting', "('home_directory')", ...all],
      ['CALL', '`current_setting`', "('home_directory')", ...all],
      ['CALL', 'timeout', '=', '987654'],
      ['COPY', '(RETURN 1)', 'TO', quoteText(`${outbox}/copy.csv`)],
      ['EXPORT', 'DATABASE', quoteText(`${outbox}/export`)],
      ['COPY', 'A', 'FROM', quoteText(file)],
      // In one piece: without its FROM, it would go to the engine's own host.
      [`INSTALL json FROM 'http://${address}/'`],
      ['LOAD', 'EXTENSION', quoteText(file)],
      ['CREATE', '(:A {id: 2})'],
      ['MERGE', '(:A {id: 1})'],
      ['MATCH (m:A)', 'SET', 'm.a = 1'],
      ['MATCH (m:A {id: 3})', 'DETACH', 'DELETE', 'm'],
      ['RETURN 1', ';', 'RETURN 2'],
    ];
  }

  async routines() {
    const { rows } = await this.run(
      'CALL show_functions() RETURN DISTINCT lower(name) AS name, type',
    );
    const namesOf = (isProcedure: boolean) =>
      rows.filter(({ type }) => /TABLE|COPY/.test(type) === isProcedure).map(({ name }) => name);
    return { functions: namesOf(false), procedures: namesOf(true) };
  }

  /** Returns whether it had been set. */
  private async resetTimeout(): Promise<boolean> {
    const { rows } = await this.run("CALL current_setting('timeout') RETURN *");
    const wasSet = rows[0].timeout !== '0';
    if (wasSet) await this.run('CALL timeout = 0');
    return wasSet;
  }

  private run(query: string): Promise<any> {
    return new Promise((resolve, reject) => {
      const crashed = () => reject(new Error(`The engine crashed on ${query}`));
      this.child.once('exit', crashed).once('message', (answer) => {
        this.child.off('exit', crashed);
        resolve(answer);
      });
      this.child.send(query, (error) => error && reject(error));
    });
  }
}
