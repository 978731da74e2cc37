import type { Instance, SkippedRows } from './contract.js';

const REASONS: Record<SkippedRows['reason'], string> = {
  null_key: 'a key is NULL',
  missing_endpoint: 'an end is not among the nodes',
  duplicate: 'the key is repeated',
};

function describeSkipped({ name, count, reason, samples }: SkippedRows): string {
  const rows = `${count.toLocaleString('en-US')} ${count === 1 ? 'row' : 'rows'}`;
  const examples = samples.length > 0 ? ` For example: ${samples.join(', ')}.` : '';
  return `Skipped ${rows} of ${name}, where ${REASONS[reason]}.${examples}`;
}

/** What did not load as it stood in the warehouse, a sentence each. */
export function warningsOf({ skipped_rows, warnings }: Instance): string[] {
  return [...skipped_rows.map(describeSkipped), ...warnings];
}
