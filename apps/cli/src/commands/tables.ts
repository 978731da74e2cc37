import { sameName } from '@graph-olap/domain';
import type { Table } from '@graph-olap/sdk';
import { Command } from 'commander';
import { CommandError, EXIT } from '../exit-codes.js';
import { printJson, printTable } from '../output/formats.js';
import { tell } from '../output/terminal.js';
import { examples, withClient } from './client-command.js';
import type { Session } from './client-command.js';
import { connectTo, instanceOption } from './lookup.js';

interface Flags {
  json?: boolean;
  instance?: string;
}

export function tablesCommand(): Command {
  const command = new Command('tables')
    .description('List the tables that a mapping can read.')
    .argument('[text]', 'only those whose names hold this', '')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('tables', 'tables air'));
  return withClient(command, listTables);
}

export function describeCommand(): Command {
  const command = new Command('describe')
    .description("Show a table's columns, or an instance's labels and edge types.")
    .argument('[table]', 'table, schema.table or catalog.schema.table; leave it out for the graph')
    .addOption(instanceOption())
    .option('--json', 'print JSON')
    .addHelpText('after', examples('describe airports', 'describe', 'describe --instance 3'));
  return withClient(command, (session, table: string | undefined, flags: Flags) =>
    table === undefined ? describeGraph(session, flags) : describeTable(session, table, flags),
  );
}

async function allTables({ client, signal }: Session): Promise<Table[]> {
  const tables: Table[] = [];
  for (const { catalog_name } of await client.schema.catalogs({ signal })) {
    for (const { schema_name } of await client.schema.schemas(catalog_name, { signal })) {
      tables.push(...(await client.schema.tables(catalog_name, schema_name, { signal })));
    }
  }
  return tables;
}

/** The ways to name a table, shortest first. */
function namesOf({ catalog_name, schema_name, table_name }: Table): string[] {
  return [
    table_name,
    `${schema_name}.${table_name}`,
    `${catalog_name}.${schema_name}.${table_name}`,
  ];
}

function warnOfProblem({ table_name, problem }: Table): void {
  if (problem) tell(`Warning: ${table_name}: ${problem}`);
}

async function listTables(session: Session, text: string, flags: Flags): Promise<void> {
  const tables = (await allTables(session)).filter(({ table_name }) =>
    table_name.toLowerCase().includes(text.toLowerCase()),
  );
  if (flags.json) return printJson(tables);
  if (tables.length === 0) {
    return tell(
      text
        ? `No table's name holds "${text}".`
        : 'There are no tables. Serve some with "graph-olap up --data <folder>".',
    );
  }
  await printTable({
    columns: ['catalog', 'schema', 'table', 'columns'],
    rows: tables.map((t) => [t.catalog_name, t.schema_name, t.table_name, t.column_count]),
  });
  tables.forEach(warnOfProblem);
}

async function describeTable(session: Session, name: string, flags: Flags): Promise<void> {
  const { client, signal } = session;
  const matches = (await allTables(session)).filter((table) =>
    namesOf(table).some((known) => sameName(known, name)),
  );
  if (matches.length === 0) {
    throw new CommandError(`There is no table "${name}". See "graph-olap tables".`, EXIT.notFound);
  }
  if (matches.length > 1) {
    const choices = matches.map((table) => namesOf(table).at(-1)).join(', ');
    throw new CommandError(`Several tables are called "${name}". Name one of: ${choices}.`);
  }
  const [{ catalog_name, schema_name, table_name }] = matches;
  const columns = await client.schema.columns(catalog_name, schema_name, table_name, { signal });
  warnOfProblem(matches[0]);
  if (flags.json) return printJson(columns);
  const rows = columns.map(({ column_name, data_type }) => [column_name, data_type]);
  return printTable({ columns: ['column', 'type'], rows });
}

async function describeGraph(session: Session, flags: Flags): Promise<void> {
  const graph = await connectTo(session, flags.instance);
  const schema = await graph.schema({ signal: session.signal });
  if (flags.json) return printJson(schema);
  const listed = (properties: Record<string, string>): string =>
    Object.entries(properties)
      .map(([name, type]) => `${name} ${type}`)
      .join(', ');
  const nodes = schema.node_tables.map(({ label, node_count, primary_key, properties }) => [
    `(:${label})`,
    node_count,
    primary_key,
    listed(properties),
  ]);
  const edges = schema.edge_tables.map(({ from_node, type, to_node, edge_count, properties }) => [
    `(:${from_node})-[:${type}]->(:${to_node})`,
    edge_count,
    '',
    listed(properties),
  ]);
  return printTable({
    columns: ['pattern', 'count', 'key', 'properties'],
    rows: [...nodes, ...edges],
  });
}
