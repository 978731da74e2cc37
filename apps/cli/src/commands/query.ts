import { writeFile } from 'node:fs/promises';
import { addAbortSignal } from 'node:stream';
import { text } from 'node:stream/consumers';
import type { QueryResult } from '@graph-olap/sdk';
import { Command } from 'commander';
import { CommandError } from '../exit-codes.js';
import { formatOptions, printResult, saveParquet } from '../output/results.js';
import type { FormatFlags } from '../output/results.js';
import { onFile, tell } from '../output/terminal.js';
import type { PictureOptions } from '../picture/picture.js';
import { examples, repeated, wholeNumber, withClient } from './client-command.js';
import type { Session } from './client-command.js';
import { connectTo, instanceOption } from './lookup.js';
import { readParameters } from './parameters.js';
import { detailsOf, saveOptions, showSaved } from './saved-results.js';
import type { SaveFlags } from './saved-results.js';

interface QueryFlags extends FormatFlags, PictureOptions, SaveFlags {
  instance?: string;
  param?: string[];
  maxRows?: number;
  timeout?: number;
  html?: string;
}

export function queryCommand(): Command {
  const command = new Command('query')
    .description('Ask an instance a Cypher question.')
    .argument('<cypher>', 'the query, or - to read it from standard input')
    .addOption(instanceOption())
    .option('-p, --param <name=text>', 'the value of $name; name:=json for other types', repeated)
    .option('--max-rows <count>', 'stop after this many rows', wholeNumber)
    .option('--timeout <seconds>', 'default: 60', wholeNumber);
  for (const option of [...formatOptions(), ...saveOptions('html')]) command.addOption(option);
  command
    .option('--html <file>', 'draw the nodes and relationships in a page that needs no network')
    .option('--color <property>', 'with --html: colour the nodes by this')
    .option('--size <property>', 'with --html: size the nodes by this')
    .option('--label <property>', 'with --html: caption the nodes with this')
    .addHelpText(
      'after',
      examples(
        "query 'MATCH (a:Airport) RETURN a.state, count(*) AS n ORDER BY n DESC LIMIT 5'",
        "query 'MATCH (a {iata: $code})-->(b) RETURN b.name LIMIT $n' -p code=SFO -p n:=3",
        'query - --csv < question.cypher > answer.csv',
        "query 'MATCH (a)-[r]->(b) RETURN a, r, b' --html graph.html --color state",
      ),
    );
  return withClient(command, query);
}

async function query(session: Session, given: string, flags: QueryFlags): Promise<void> {
  const { signal } = session;
  const { html, parquet, maxRows, timeout } = flags;
  if (html === undefined && (flags.color ?? flags.size ?? flags.label) !== undefined) {
    throw new CommandError('--color, --size and --label need --html <file>.');
  }
  const details = detailsOf(flags);
  const parameters = readParameters(flags.param);
  const cypher = given === '-' ? await text(addAbortSignal(signal, process.stdin)) : given;
  const graph = await connectTo(session, flags.instance);
  const options = { signal, maxRows, timeoutMs: timeout && timeout * 1000 };
  const noteCut = ({ truncated }: { truncated: boolean }): void => {
    if (truncated) tell(`There are more rows than --max-rows ${maxRows}.`);
  };

  if (details) {
    const saved = await graph.saveQuery(details, cypher, parameters, options);
    await showSaved(saved);
    return noteCut(saved);
  }
  if (parquet !== undefined) {
    const download = await graph.queryParquet(cypher, parameters, options);
    await saveParquet(download, parquet);
    return noteCut(download);
  }
  const result = await graph.query(cypher, parameters, options);
  await (html === undefined ? printResult(result, flags) : savePicture(result, html, flags));
  noteCut(result);
}

async function savePicture(result: QueryResult, file: string, flags: QueryFlags): Promise<void> {
  const { pictureOf } = await import(/* webpackChunkName: "picture" */ '../picture/picture.js');
  const { color, size, label } = flags;
  await onFile('write', file, writeFile(file, await pictureOf(result, { color, size, label })));
  tell(`Wrote ${file}. Open it in a browser.`);
}
