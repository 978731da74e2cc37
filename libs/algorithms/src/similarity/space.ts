import type { KernelContext } from '../parallel/context.js';
import { BLOCK, GAP_ROW } from './block.js';
import type { Block } from './block.js';
import { meanScore } from './scores.js';
import { greatestGap, openSketch, sketchDirections, sketchPositions } from './sketch.js';
import type { Sketch } from './sketch.js';
import type { Population } from './traits.js';

/** The nodes to search among, and how to compare them. */
export interface Space extends Pick<Population, 'nodeCount' | 'nodes' | 'traits'> {
  /** Where the only trait is a vector. Other gaps are made from scores. */
  sketch?: Sketch;
}

export function spaceOf({ nodeCount, nodes, traits }: Space, context: KernelContext): Space {
  const space = { nodeCount, nodes, traits };
  const [trait] = traits;
  if (traits.length > 1 || !('vectors' in trait)) return space;
  const sketch =
    trait.kind === 'direction'
      ? sketchDirections(trait.vectors, trait.moments, nodes, context)
      : sketchPositions(trait.vectors, nodes, nodeCount, context);
  return { ...space, sketch };
}

/** Covers the rounding of a score. */
const ROUNDING = 1e-14;

/** No pair with at least this score has a greater gap. */
export function gapLimit({ traits, sketch }: Space, score: number): number {
  if (!sketch) return gapOf(score);
  const shortfall = 1 - score + ROUNDING;
  const isDirection = traits[0].kind === 'direction';
  return greatestGap(sketch, isDirection ? 2 * Math.sqrt(shortfall) : shortfall / score);
}

const odds = new Float32Array(1);
const oddsBits = new Int32Array(odds.buffer);

/** Positive floats sort as their bits do, and the odds keep apart scores near 0 and near 1. */
function gapOf(score: number): number {
  odds[0] = (1 - score) / score;
  return oddsBits[0];
}

export function openSpace({ traits, sketch }: Space, thread: number): Block {
  if (sketch) return openSketch(sketch, thread);
  const rows = new Int32Array(BLOCK);
  const columns = new Int32Array(BLOCK);
  const gaps = new Int32Array(BLOCK * GAP_ROW);
  return {
    rows,
    columns,
    gaps,
    compare(rowCount, columnCount, isTriangle = false) {
      for (let i = 0; i < rowCount; i++) {
        for (let j = isTriangle ? i + 1 : 0; j < columnCount; j++) {
          gaps[i * GAP_ROW + j] = gapOf(meanScore(traits, rows[i], columns[j]));
        }
      }
    },
  };
}
