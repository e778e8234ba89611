import { shiftFor, toColumns } from '../quads/columns';
import type { Fill } from './fill';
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
  const result = withKernels((space) => sweepAt(space, space.addressOf(edges), edges.byteLength, shift, fill));
  for (let at = 0; ranked && at < result.length; at += 4) {
    result[at + 1] = ranked[result[at + 1]];
    result[at + 2] = ranked[result[at + 2]];
  }
  return result;
}

/** The same for edges in the kernels' memory, whose columns are x + shift. */
export function sweepAt(space: Workspace, first: number, bytes: number, shift: number, fill: Fill): Int32Array {
  const { kernels } = space;
  // Crossings can make far more edges than went in, but no level makes more than twice as many.
  const output = space.output(4 * bytes);
  kernels.startSweep();
  for (let earlier: QuadList | undefined, next = first, stop = first + bytes; ;) {
    const length = 4 * kernels.sweep(next, stop, shift, fill, output, output + 2 * bytes);
    next += 16 * space.results[0];
    if (next === stop && !kernels.isSweepClosed()) throw new Error('An outline is not closed.');
    if (next === stop && !earlier) return space.keep(output, length);
    (earlier ??= new QuadList()).append(space.view(output, length));
    if (next === stop) return earlier.take();
  }
}

/** A boolean of two merged lists, of which the first counts 1 and the second 2. Their x lie from `left` to `right`. */
export function combineFlat(a: Int32Array, b: Int32Array, fill: Fill, left: number, right: number): Int32Array {
  const shift = shiftFor(left, right);
  const result = withKernels((space, kernels) => {
    if (shift === undefined) return undefined;
    const [first, second, bytes] = [space.addressOf(a), space.addressOf(b), a.byteLength + b.byteLength];
    const output = space.output(4 * bytes + 16);
    const count = kernels.combine(
      first,
      first + a.byteLength,
      second,
      second + b.byteLength,
      shift,
      fill,
      output,
      output + 2 * bytes,
    );
    return count < 0 ? undefined : space.keep(output, 4 * count);
  });
  return result ?? sweepFlat(interleave(a, b, 2), fill);
}

/** Two sorted lists as one, the second's weights multiplied. */
export function interleave(a: Int32Array, b: Int32Array, factor: number): Int32Array {
  if (b.length === 0) return copyOf(a);
  return withKernels((space, kernels) => {
    const [first, second, both] = [space.addressOf(a), space.addressOf(b), space.output(a.byteLength + b.byteLength)];
    kernels.interleave(first, first + a.byteLength, second, second + b.byteLength, factor, both);
    return space.keep(both, a.length + b.length);
  });
}
