import type { ParquetDownload, QueryResult } from '@graph-olap/sdk';
import { Option } from 'commander';
import { printCsv, printJson, printTable } from './formats.js';
import { counted, onFile, tell } from './terminal.js';

export interface FormatFlags {
  json?: boolean;
  csv?: boolean;
  parquet?: string;
}

export function formatOptions(): Option[] {
  return [
    new Option('--json', 'print JSON, with every digit').conflicts(['csv', 'parquet', 'html']),
    new Option('--csv', 'print CSV').conflicts(['parquet', 'html']),
    new Option('--parquet <file>', 'write a Parquet file').conflicts('html'),
  ];
}

export function printResult(result: QueryResult<unknown>, flags: FormatFlags): Promise<void> {
  if (flags.json) return printJson(result.toObjects());
  return flags.csv ? printCsv(result) : printTable(result);
}

export async function saveParquet(download: ParquetDownload, file: string): Promise<void> {
  await onFile('write', file, download.saveTo(file));
  tell(`Wrote ${counted(download.rowCount, 'row')} to ${file}.`);
}
