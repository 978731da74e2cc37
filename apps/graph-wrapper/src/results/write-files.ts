// Lays out vectors and pairs, which know nodes by number, for the engine, which knows positions.
import type { ScoredPairs, Vectors } from '@graph-olap/algorithms';
import { vectorFields, writeNumberFile } from '../duckdb/number-file.js';
import type { NumberField } from '../duckdb/number-file.js';
import { VECTOR_FIELD } from '../engine/bulk-writes.js';
import type { EdgeWrite, VectorWrite } from '../engine/bulk-writes.js';
import { labelOf, positionOf } from '../projections/node-numbers.js';
import type { SelectedLabel } from '../projections/node-numbers.js';

/** A node that is not selected gets NULL. */
export async function vectorFiles(
  labels: SelectedLabel[],
  vectors: Vectors,
  newFile: () => string,
): Promise<VectorWrite['labels']> {
  const files = [];
  for (const label of labels) {
    const nodeAt = new Int32Array(label.rowCount).fill(-1);
    for (let node = label.base; node < label.base + label.nodeCount; node++) {
      nodeAt[positionOf(label, node)] = node;
    }
    const file = newFile();
    await writeNumberFile(file, vectorFields(VECTOR_FIELD, vectors, nodeAt), label.rowCount);
    files.push({ label: label.name, file });
  }
  return files;
}

/** A part for each two labels that a pair joins. Without any pair, one that is empty. */
export async function edgeFiles(
  labels: SelectedLabel[],
  pairs: ScoredPairs,
  newFile: () => string,
): Promise<EdgeWrite['parts']> {
  const parts = [];
  for (const { from, to, rows } of groupByLabels(labels, pairs)) {
    const field = (name: string, valueAt: (row: number) => number): NumberField => ({
      name,
      type: 'DOUBLE',
      slice: (start, end) => new Float64Array(rows.subarray(start, end)).map(valueAt),
    });
    const fields = [
      field('source', (row) => positionOf(from, pairs.sources[row])),
      field('target', (row) => positionOf(to, pairs.targets[row])),
      field('score', (row) => pairs.scores[row]),
    ];
    const file = newFile();
    await writeNumberFile(file, fields, rows.length);
    parts.push({ from: from.name, to: to.name, rowCount: rows.length, file });
  }
  return parts;
}

interface Group {
  from: SelectedLabel;
  to: SelectedLabel;
  rows: Uint32Array;
}

function groupByLabels(labels: SelectedLabel[], { sources, targets }: ScoredPairs): Group[] {
  const indexOf = (node: number): number => labels.indexOf(labelOf(labels, node));
  const groupOf = sources.map(
    (source, row) => indexOf(source) * labels.length + indexOf(targets[row]),
  );
  const everyRow = sources.map((_, row) => row);
  const found = sources.length > 0 ? [...new Set(groupOf)].sort((a, b) => a - b) : [0];
  return found.map((group) => ({
    from: labels[Math.floor(group / labels.length)],
    to: labels[group % labels.length],
    rows: everyRow.filter((row) => groupOf[row] === group),
  }));
}
