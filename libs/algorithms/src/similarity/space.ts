import type { KernelContext } from '../parallel/context.js';
import { Arena } from '../simd/arena.js';
import { BLOCK_BYTES, GAP_ROW } from './block-layout.js';
import { Block } from './block.js';
import type { Blocks } from './block.js';
import { meanScore } from './scores.js';
import { SketchBlock } from './sketch-block.js';
import { greatestGap, sketchDirections, sketchPositions } from './sketch.js';
import type { Sketch } from './sketch.js';
import type { Population } from './traits.js';

/** The nodes to search among, and how to compare them. */
export interface Space extends Pick<Population, 'nodeCount' | 'nodes' | 'traits'> {
  /** Where the only trait is a vector. Other gaps are made from scores. */
  sketch?: Sketch;
  blocks: Blocks;
}

export function spaceOf({ nodeCount, nodes, traits }: Population, context: KernelContext): Space {
  const space = { nodeCount, nodes, traits };
  const [trait] = traits;
  if (traits.length > 1 || !('vectors' in trait)) {
    const { memory } = new Arena(BLOCK_BYTES * context.threads);
    return { ...space, blocks: { memory, address: 0 } };
  }
  const sketch =
    trait.kind === 'direction'
      ? sketchDirections(trait.vectors, trait.moments, nodes, context)
      : sketchPositions(trait.vectors, nodes, nodeCount, context);
  return { ...space, sketch, blocks: sketch.blocks };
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

class ScoreBlock extends Block {
  constructor(
    private readonly space: Space,
    thread: number,
  ) {
    super(space.blocks, thread);
  }

  compare(rowCount: number, columnCount: number, isTriangle = false): void {
    const { rows, columns, gaps, space } = this;
    for (let i = 0; i < rowCount; i++) {
      for (let j = isTriangle ? i + 1 : 0; j < columnCount; j++) {
        gaps[i * GAP_ROW + j] = gapOf(meanScore(space.traits, rows[i], columns[j]));
      }
    }
  }
}

export function openSpace(space: Space, thread: number): Block {
  return space.sketch ? new SketchBlock(space.sketch, thread) : new ScoreBlock(space, thread);
}
