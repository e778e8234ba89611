import { toColumns } from '../quads/columns';
import type { Fill } from './fill';
import type { Kernels } from '../quads/kernels';
import { QuadList } from '../quads/quad-list';
import { copyOf, withKernels, type Workspace } from '../quads/workspace';

/**
 * The sweep behind merging, booleans and sizing. It takes horizontal edges (y, x1, x2, weight) sorted by y and x1,
 * which add their weight to the count above them and together form closed outlines. It returns the edges of what
 * `fill` makes of the counts, sorted and as long as can be.
 */
export function sweepFlat(sorted: Int32Array, fill: Fill): Int32Array {
  if (sorted.length === 0) return sorted.slice();
  const { edges, shift, ranked } = toColumns(sorted);
  const result = withKernels((space, kernels) => sweep(space, kernels, edges, shift, fill));
  for (let at = 0; ranked && at < result.length; at += 4) {
    result[at + 1] = ranked[result[at + 1]];
    result[at + 2] = ranked[result[at + 2]];
  }
  return result;
}

function sweep(space: Workspace, kernels: Kernels, edges: Int32Array, shift: number, fill: Fill): Int32Array {
  const bytes = edges.byteLength;
  let next = space.addressOf(edges);
  const stop = next + bytes;
  // Crossings can make far more edges than went in, but no level makes more than twice as many.
  const output = space.scratch(3 * bytes + 16) + 16;
  space.view(output - 16, 4).fill(0);
  kernels.startSweep();
  for (let earlier: QuadList | undefined; ;) {
    const length = 4 * kernels.sweep(next, stop, shift, fill, output, output + bytes + 1);
    next += 16 * space.results[0];
    if (next === stop && !kernels.isSweepClosed()) throw new Error('An outline is not closed.');
    if (next === stop && !earlier) return space.keep(output, length);
    (earlier ??= new QuadList()).append(space.view(output, length));
    if (next === stop) return earlier.take();
  }
}

/** Two sorted lists as one, the second's weights multiplied. */
export function interleave(a: Int32Array, b: Int32Array, factor: number): Int32Array {
  if (b.length === 0) return copyOf(a);
  return withKernels((space, kernels) => {
    const [first, second, both] = [space.addressOf(a), space.addressOf(b), space.scratch(a.byteLength + b.byteLength)];
    kernels.interleave(first, first + a.byteLength, second, second + b.byteLength, factor, both);
    return space.keep(both, a.length + b.length);
  });
}
