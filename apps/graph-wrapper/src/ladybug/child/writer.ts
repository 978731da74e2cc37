import { open, rm } from 'node:fs/promises';
import { sameName } from '@graph-olap/domain';
import { quoteName, quoteText } from '../../cypher/text.js';
import type { PropertyWrite } from '../../engine/graph-engine.js';
import { STAGING } from '../../engine/process/protocol.js';
import { formatValueType } from '../../engine/value-type.js';
import type { Catalog } from './catalog.js';
import type { Database } from './database.js';
import type { Session } from './session.js';

const VALUES_FILE = `${STAGING}/values.csv`;
const LINES_PER_WRITE = 65_536;

/** Writes an algorithm's results to all their labels in one transaction. */
export class Writer {
  private staged?: Session;

  constructor(private readonly database: Database) {}

  async stage(write: PropertyWrite): Promise<void> {
    const catalog = await this.database.catalog();
    const session = await this.database.connect();
    try {
      await session.rows('BEGIN TRANSACTION');
      for (const { label, values } of write.labels) {
        await ensureColumn(session, catalog, label, write);
        if (values.length === 0) continue;
        await writeValues(values);
        // A match on the whole id is a hash join; one on the offset alone compares every pair.
        await session.rows(
          `LOAD WITH HEADERS (position INT64, value ${write.type})
           FROM ${quoteText(VALUES_FILE)} (header = false, auto_detect = false)
           WITH internal_id(${await tableId(session, label)}, position) AS wanted, value
           MATCH (n:${quoteName(label)}) WHERE id(n) = wanted
           SET n.${quoteName(write.property)} = ${valueOf(write)}`,
        );
      }
      this.staged = session;
    } catch (error) {
      // A failed statement has already ended the transaction, and then this fails too.
      await session.rows('ROLLBACK').catch(() => {});
      await session.close();
      throw error;
    } finally {
      await rm(VALUES_FILE, { force: true });
    }
  }

  async commit(): Promise<void> {
    const session = this.staged;
    if (!session) throw new Error('No write is staged.');
    this.staged = undefined;
    try {
      await this.database.withoutPlans(async () => {
        await session.rows('COMMIT');
        this.database.forgetCatalog();
        // The write is safe in the log either way. A checkpoint frees its memory, but would hold up
        // new queries until running ones end.
        if (this.database.sessionCount === 1) await session.rows('CHECKPOINT').catch(() => {});
      });
    } finally {
      await session.close();
    }
  }
}

function valueOf({ dictionary }: PropertyWrite): string {
  if (!dictionary) return 'value';
  const { type, texts } = dictionary;
  const entries = texts.map((text) => (type === 'BOOL' ? text === 'true' : quoteText(text)));
  return `list_extract([${entries.join(', ')}], value + 1)`;
}

async function tableId(session: Session, label: string): Promise<number> {
  const tables = await session.rows<{ id: number; name: string }>('CALL show_tables() RETURN *');
  const table = tables.find(({ name }) => name === label);
  if (!table) throw new Error(`The label ${label} does not exist.`);
  return table.id;
}

async function ensureColumn(
  session: Session,
  catalog: Catalog,
  label: string,
  { property, type: numberType, dictionary }: PropertyWrite,
): Promise<void> {
  const type = dictionary?.type ?? numberType;
  const alter = `ALTER TABLE ${quoteName(label)}`;
  const old = catalog.of(label).find(({ name }) => sameName(name, property));
  if (old && formatValueType(old.type) === type) return;
  if (old) await session.rows(`${alter} DROP ${quoteName(old.name)}`);
  await session.rows(`${alter} ADD ${quoteName(property)} ${type}`);
}

/** A number's shortest text reads back as the same number, so nothing is lost. NULL is empty. */
async function writeValues(values: Float64Array | Uint32Array): Promise<void> {
  const file = await open(VALUES_FILE, 'w');
  try {
    for (let start = 0; start < values.length; start += LINES_PER_WRITE) {
      const end = Math.min(start + LINES_PER_WRITE, values.length);
      let lines = '';
      for (let position = start; position < end; position++) {
        const value = values[position];
        lines += `${position},${Number.isNaN(value) ? '' : value}\n`;
      }
      await file.appendFile(lines);
    }
  } finally {
    await file.close();
  }
}
