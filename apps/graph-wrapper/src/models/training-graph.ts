// The graph that a model was trained on, and how a later run must see its own.
import { createHash } from 'node:crypto';
import type { LabelRange } from '@graph-olap/algorithms';
import type { AlgorithmRunDto, TrainedModelDto, TrainingSelectionDto } from '@graph-olap/contracts';
import type { Plan } from '../algorithms/plan.js';
import { invalid } from '../http/invalid.js';
import { LABEL_AND_TYPE_FIELDS } from '../projections/selection.js';
import type { Selection } from '../projections/selection.js';

export function describeSelection({ named, selection }: Plan): TrainingSelectionDto {
  const { labels, edges, orientation, weighting } = selection;
  const whole = {
    node_labels: labels.map(({ name }) => name),
    relationship_types: [...new Set(edges.map(({ table }) => table.name))],
  };
  return {
    ...(named ? { graph: named.name } : whole),
    orientation,
    weight_property: weighting?.property ?? null,
    default_weight: weighting?.fallback ?? null,
  };
}

/** What a request leaves out is as it was in training. */
export function withTrainingDefaults(
  request: AlgorithmRunDto,
  { trained_on }: TrainedModelDto,
): AlgorithmRunDto {
  const { orientation, weight_property, default_weight, ...graph } = trained_on;
  const fields = ['graph' as const, ...LABEL_AND_TYPE_FIELDS];
  const choosesGraph = fields.some((field) => request[field] != null);
  const weighting = { weight_property, default_weight: request.default_weight ?? default_weight };
  return {
    ...request,
    ...(!choosesGraph && graph),
    ...(request.weight_property == null && weighting),
    orientation: request.orientation ?? orientation,
  };
}

export function requireTrainedOrientation(
  { orientation }: Selection,
  { name, trained_on }: TrainedModelDto,
): void {
  if (orientation === trained_on.orientation) return;
  throw invalid('orientation', `must be ${trained_on.orientation}, as when ${name} was trained`);
}

export function labelRanges({ labels, edges }: Selection): LabelRange[] {
  return labels.map(({ name, base, nodeCount, rowCount, positions }) => ({
    name,
    start: base,
    end: base + nodeCount,
    choice:
      positions && nodeCount < rowCount ? createHash('sha256').update(positions).digest('hex') : '',
    pointsTo: edges.filter(({ from }) => from.name === name).map(({ to }) => to.name),
  }));
}
