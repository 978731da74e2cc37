// Applies a trained network layer by layer. Means are over all neighbours, so nothing is random.
import type { Vectors } from '../../algorithm.js';
import type { Csr } from '../../csr.js';
import type { KernelContext } from '../../parallel/context.js';
import { defineTask } from '../../parallel/task.js';
import { sharedFloat32, sharedFloat64 } from '../../shared-arrays.js';
import type { GraphSageModel } from '../model.js';
import { gather, layersOf, transform } from './network.js';
import type { Layer } from './network.js';
import { neighboursOf } from './sample.js';

interface Pass {
  graph: Csr;
  layer: Layer;
  weights: Float64Array;
  rows: Float32Array;
  next: Float32Array;
}

const GRAIN = 64;

const APPLY_LAYER = defineTask<Pass>('graphsage-layer', ({ graph, layer, weights, rows, next }) => {
  const input = new Float64Array(2 * layer.inputWidth);
  const output = new Float64Array(layer.outputWidth);
  return (start, end) => {
    for (let u = start; u < end; u++) {
      gather(rows, u, neighboursOf(graph, u), input);
      transform(layer, weights, input, output);
      next.set(output, u * output.length);
    }
  };
});

/** @param features Standardised as in training. */
export function embed(
  graph: Csr,
  features: Vectors,
  model: GraphSageModel,
  context: KernelContext,
): Vectors {
  const weights = sharedFloat64(model.weights.length);
  weights.set(model.weights);
  const layers = layersOf(model.widths);
  return layers.reduce(({ values: rows }, layer, index) => {
    const next = sharedFloat32(graph.nodeCount * layer.outputWidth);
    context.loop(APPLY_LAYER, { graph, layer, weights, rows, next })(0, graph.nodeCount, GRAIN);
    context.progress((index + 1) / layers.length);
    return { dimension: layer.outputWidth, values: next };
  }, features);
}
