import type { SkippedRowsDto } from '@graph-olap/contracts';
import type { RowRules, SkipReason } from '@graph-olap/domain';
import type { TableDefinition } from '../engine/graph-engine.js';
import { LoadFailure } from './load-failure.js';
import type { Fault, RowFaults } from './row-faults.js';

export function describeTable({ kind, name }: TableDefinition): string {
  return `${kind === 'node' ? 'Node' : 'Edge'} definition ${name}`;
}

function describeFault({ count, samples }: Fault, problem: string): string {
  return `${count} ${count === 1 ? 'row' : 'rows'} ${problem} (${samples.join(', ')})`;
}

/** The rows to skip. Throws if the mapping's rules do not allow it. */
export function applyRowRules(
  table: TableDefinition,
  { nullKey, missingEndpoint, repeat, conflict }: RowFaults,
  rules: RowRules,
): SkippedRowsDto[] {
  const duplicate: Fault = {
    count: repeat.count + conflict.count,
    samples: [...new Set([...conflict.samples, ...repeat.samples])],
  };
  const byReason: [SkipReason, Fault][] = [
    ['null_key', nullKey],
    ['missing_endpoint', missingEndpoint],
    ['duplicate', duplicate],
  ];
  const skipped = byReason
    .filter(([, fault]) => fault.count > 0)
    .map(([reason, fault]) => ({ name: table.name, type: table.kind, reason, ...fault }));
  const fail = (problem: string, remedy: string): LoadFailure =>
    new LoadFailure(
      'DATA_LOAD_ERROR',
      `${describeTable(table)} has ${problem}. Correct its SQL, or set ${remedy}.`,
      skipped,
    );

  if (conflict.count > 0 && rules.on_duplicate_key === 'fail') {
    const problem = describeFault(conflict, 'with the key of another row but other values');
    throw fail(problem, 'on_duplicate_key to "first" to keep the first row of each key');
  }
  const invalid = Object.entries({
    'with a NULL key': nullKey,
    'with an unknown endpoint': missingEndpoint,
    'repeating an earlier row': repeat,
  }).filter(([, fault]) => fault.count > 0);
  if (invalid.length > 0 && rules.on_invalid_rows === 'fail') {
    const problems = invalid.map(([problem, fault]) => describeFault(fault, problem));
    throw fail(problems.join(' and '), 'on_invalid_rows to "skip" to leave such rows out');
  }
  return skipped;
}

export function noMatchWarning(edge: TableDefinition, rowCount: number): string {
  const [fromKey, toKey] = edge.columns;
  return (
    `${describeTable(edge)}: no row matches, out of ${rowCount}, so it has no edges. Check that ` +
    `${fromKey.name} holds keys of ${edge.ends?.from}, and ${toKey.name} keys of ${edge.ends?.to}.`
  );
}
