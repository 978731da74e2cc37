// Checks that give a clearer message, sooner, than a service failing to start would.
import { messageOf } from '@graph-olap/domain';
import { freePort } from '@graph-olap/local-postgres';

/** The wanted port if it is free; any free port for 0. */
export async function checkPort(wanted: number): Promise<number> {
  try {
    return await freePort(wanted);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const problem = code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${code})`;
    throw new Error(`Port ${wanted} ${problem}. Choose another with --port.`, { cause: error });
  }
}

/** The messages leave the URL out, since it may hold a password. */
export async function checkDatabase(url: string): Promise<void> {
  if (!/^postgres(ql)?:\/\//.test(url)) {
    throw new Error('GRAPH_OLAP_DATABASE_URL must look like postgres://user:password@host/name.');
  }
  const { Client } = await import('pg');
  try {
    const client = new Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
    await client.connect().finally(() => client.end());
  } catch (error) {
    const cause = messageOf(error) || (error as NodeJS.ErrnoException).code;
    throw new Error(
      `Cannot reach the database (${cause}). ` +
        'Correct GRAPH_OLAP_DATABASE_URL, or unset it to use the embedded one.',
      { cause: error },
    );
  }
}
