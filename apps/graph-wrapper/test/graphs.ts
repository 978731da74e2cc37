import { fileURLToPath } from 'node:url';
import { sqlText } from './snapshot.js';
import type { TableSource } from './snapshot.js';

const sampleFile = (name: string) =>
  sqlText(
    fileURLToPath(new URL(`../../../node_modules/vega-datasets/data/${name}`, import.meta.url)),
  );

export const FLIGHTS: TableSource[] = [
  {
    name: 'Airport',
    sql: `SELECT iata, name FROM read_csv(${sampleFile('airports.csv')}, all_varchar = true)`,
    types: ['STRING', 'STRING'],
  },
  {
    name: 'ROUTE',
    ends: ['Airport', 'Airport'],
    sql: `SELECT origin, destination, count FROM read_csv(${sampleFile('flights-airport.csv')})`,
    types: ['STRING', 'STRING', 'INT64'],
  },
];
