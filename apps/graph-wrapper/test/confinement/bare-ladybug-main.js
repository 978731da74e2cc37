// Runs each text that it is sent on a Ladybug database in memory.
import { Connection, Database } from '@ladybugdb/core';

const connection = new Connection(new Database(':memory:', 2 ** 27, true, false, 2 ** 30), 1);
await connection.query('CREATE NODE TABLE A (id INT64 PRIMARY KEY, a INT64); CREATE (:A {id: 1})');

async function run(query) {
  const prepared = await connection.prepare(query);
  if (!prepared.isSuccess()) return { error: prepared.getErrorMessage() };
  const writes = !prepared.isReadOnly();
  try {
    const result = await connection.execute(prepared);
    const rows = result.getAllSync();
    result.close();
    return { writes, rows };
  } catch (error) {
    return { writes, error: error.message };
  }
}

process.on('message', async (query) => process.send(await run(query)));
process.send('ready');
