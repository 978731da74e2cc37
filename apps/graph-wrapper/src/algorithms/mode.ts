import type { AlgorithmMode, AlgorithmRunDto } from '@graph-olap/contracts';
import { invalid } from '../http/invalid.js';
import type { SelectedLabel } from '../projections/node-numbers.js';
import { findNamed } from '../projections/selection.js';
import type { Method } from './method.js';

const FIELD = 'result_property';
export const IDENTIFIER = /^\p{L}[\p{L}\p{N}_]*$/u;

function stores(mode: AlgorithmMode): boolean {
  return mode === 'write' || mode === 'mutate';
}

export function modeFor({ name, algorithm }: Method, request: AlgorithmRunDto): AlgorithmMode {
  const { mode, write_back } = request;
  if (mode == null) {
    if (!algorithm.writes) return 'stream';
    return write_back === false ? 'stats' : 'write';
  }
  if (stores(mode) && !algorithm.writes) {
    throw invalid('mode', `cannot be ${mode}: ${name} has no value for each node. Use stream`);
  }
  if (mode === 'write' && write_back === false) {
    throw invalid('write_back', 'is false, but mode is write. Send only mode');
  }
  return mode;
}

/** The name under which the results are stored, if they are. */
export function propertyFor(
  { name, algorithm }: Method,
  request: AlgorithmRunDto,
  mode: AlgorithmMode,
  labels: SelectedLabel[],
): string | undefined {
  const property = request.result_property;
  if (property && !algorithm.writes) {
    throw invalid(FIELD, `has no effect: ${name} has no value for each node`);
  }
  // An estimate is of the request as it will be sent, and `write_back` switches a write off.
  if (mode === 'estimate' || (request.write_back === false && !stores(mode))) return undefined;
  if (!stores(mode)) {
    if (property) throw invalid(FIELD, `has no effect in mode ${mode}. Leave it out`);
    return undefined;
  }
  if (!property) {
    throw invalid(FIELD, 'is required: the name for the results. Or set mode to stream or stats');
  }
  checkName(property, labels);
  return property;
}

export function checkName(property: string, labels: SelectedLabel[]): void {
  if (!IDENTIFIER.test(property) || property.toLowerCase() === 'rowid') {
    throw invalid(FIELD, 'must be a letter followed by letters, digits or _, and not rowid');
  }
  const mapped = labels.find(({ columns }) => findNamed(columns, property));
  if (!mapped) return;
  throw invalid(
    FIELD,
    `${property} would overwrite mapped data of ${mapped.name}. Choose another name`,
  );
}
