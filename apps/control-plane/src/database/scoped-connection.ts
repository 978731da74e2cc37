// Each statement is sent behind a preamble that sets its scope, in one packet and one transaction.
// So a scope costs no round trip, and none is left on a pooled connection for its next user.
import pg from 'pg';
import { preparedName } from './prepared.js';
import { scope, SCOPE_SETTING } from './scope.js';

type Settings = Record<string, string>;
type Callback = (error: Error | undefined, result: unknown) => void;

/** The hooks through which node-postgres drives a query, which its typings leave out. */
interface ProtocolQuery extends pg.Submittable {
  prepare(connection: pg.Connection): void;
  handleDataRow(message: unknown): void;
  handleCommandComplete(message: unknown, connection: pg.Connection): void;
}
const Query = pg.Query as unknown as new (config: object) => ProtocolQuery;

/** These read no row, and a failed transaction would refuse the preamble of its ROLLBACK. */
const TRANSACTION_CONTROL = /^(START TRANSACTION|COMMIT|ROLLBACK)$/;

const PREAMBLE = 'preamble';

class QueryWithSettings extends Query {
  declare readonly name?: string;
  private isPastPreamble = false;

  constructor(
    private readonly settings: Settings,
    /** The names of the statements that have run on this connection. */
    private readonly parsed: Set<string>,
    config: { text: string; values?: unknown[]; callback: Callback },
  ) {
    super({ ...config, name: preparedName(config.text), queryMode: 'extended' });
  }

  override prepare(connection: pg.Connection): void {
    if (!this.parsed.has(PREAMBLE)) this.parsePreamble(connection);
    connection.bind({ statement: PREAMBLE, values: Object.values(this.settings) }, true);
    connection.execute({}, true);
    // A first run that failed may have left the name taken.
    if (this.name && !this.hasBeenParsed()) connection.close({ type: 'S', name: this.name }, true);
    super.prepare(connection);
  }

  /** Replaces the record of node-postgres, which would take the preamble's parse for this one's. */
  hasBeenParsed(): boolean {
    return this.name !== undefined && this.parsed.has(this.name);
  }

  override handleDataRow(message: unknown): void {
    if (this.isPastPreamble) super.handleDataRow(message);
  }

  override handleCommandComplete(message: unknown, connection: pg.Connection): void {
    if (this.isPastPreamble) super.handleCommandComplete(message, connection);
    const completed = this.isPastPreamble ? this.name : PREAMBLE;
    if (completed) this.parsed.add(completed);
    this.isPastPreamble = true;
  }

  private parsePreamble(connection: pg.Connection): void {
    const calls = Object.keys(this.settings).map(
      (name, index) => `set_config('${name}', $${index + 1}, true)`,
    );
    connection.close({ type: 'S', name: PREAMBLE }, true);
    connection.parse({ name: PREAMBLE, text: `SELECT ${calls.join(', ')}`, types: [] }, true);
  }
}

/** From now on the client runs each statement with these settings, in the scope of its caller. */
export function scopeStatements(client: pg.ClientBase, settings: Settings): void {
  const send = client.query.bind(client);
  const parsed = new Set<string>();
  const query = (text: string, values?: unknown[]): Promise<unknown> => {
    if (TRANSACTION_CONTROL.test(text)) return send(text);
    const scoped = { ...settings, [SCOPE_SETTING]: scope.getStore() ?? '' };
    return new Promise((resolve, reject) => {
      const callback: Callback = (error, result) => (error ? reject(error) : resolve(result));
      send(new QueryWithSettings(scoped, parsed, { text, values, callback }));
    });
  };
  Object.assign(client, { query });
}
