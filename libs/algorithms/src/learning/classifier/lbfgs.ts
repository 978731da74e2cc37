// Minimises a smooth convex function by L-BFGS with a backtracking line search.
// Nocedal, "Updating quasi-Newton matrices with limited storage", 1980.

/** Returns the value at a point, and writes the gradient there. */
export type Objective = (point: Float64Array, gradient: Float64Array) => number;

interface Correction {
  step: Float64Array;
  change: Float64Array;
  curvature: number;
}

export const HISTORY = 10;
const SUFFICIENT_DECREASE = 1e-4;
const MAX_HALVINGS = 40;

/** Moves `point`. Returns whether every partial derivative came within the tolerance of 0. */
export function minimise(
  objective: Objective,
  point: Float64Array,
  maxIterations: number,
  tolerance: number,
): boolean {
  const history: Correction[] = [];
  let gradient = new Float64Array(point.length);
  let value = objective(point, gradient);
  const isFlat = (): boolean => gradient.every((slope) => Math.abs(slope) <= tolerance);

  for (let iteration = 0; iteration < maxIterations && !isFlat(); iteration++) {
    const step = descent(gradient, history);
    const next = { point: point.slice(), gradient: gradient.slice() };
    let nextValue: number;
    for (let halvings = 0; ; halvings++) {
      // Rounding hides any further gain.
      if (halvings === MAX_HALVINGS) return false;
      next.point.set(point);
      addScaled(next.point, step, 1);
      nextValue = objective(next.point, next.gradient);
      if (nextValue <= value + SUFFICIENT_DECREASE * dot(gradient, step)) break;
      scale(step, 0.5);
    }
    const change = next.gradient.slice();
    addScaled(change, gradient, -1);
    const curvature = dot(step, change);
    if (curvature > 0) history.push({ step, change, curvature });
    if (history.length > HISTORY) history.shift();
    point.set(next.point);
    [value, gradient] = [nextValue, next.gradient];
  }
  return isFlat();
}

/** The two-loop recursion: minus the gradient, times an estimate of the inverse Hessian. */
function descent(gradient: Float64Array, history: Correction[]): Float64Array {
  const direction = gradient.map((slope) => -slope);
  const shares = history.toReversed().map(({ step, change, curvature }) => {
    const share = dot(step, direction) / curvature;
    addScaled(direction, change, -share);
    return share;
  });
  const last = history.at(-1);
  if (last) scale(direction, last.curvature / dot(last.change, last.change));
  else scale(direction, 1 / Math.max(1, Math.sqrt(dot(gradient, gradient))));
  history.forEach(({ step, change, curvature }, index) => {
    const share = shares[history.length - 1 - index];
    addScaled(direction, step, share - dot(change, direction) / curvature);
  });
  return direction;
}

function dot(a: Float64Array, b: Float64Array): number {
  return a.reduce((sum, value, index) => sum + value * b[index], 0);
}

function addScaled(target: Float64Array, source: Float64Array, factor: number): void {
  for (let index = 0; index < target.length; index++) target[index] += factor * source[index];
}

function scale(target: Float64Array, factor: number): void {
  for (let index = 0; index < target.length; index++) target[index] *= factor;
}
