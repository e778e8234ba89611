import { xRangeOf } from '../quads/columns';
import { remembered } from '../region/region';
import { withKernels } from '../quads/workspace';

/** A sorted list of edges, split by sign. Each edge has its offset in that list in the place of its sign. */
interface Sides {
  negative: Int32Array;
  positive: Int32Array;
  left: number;
  right: number;
  /** Of all together. */
  length: number;
}

const sidesOf = remembered((edges: Int32Array): Sides => {
  const [left, right] = xRangeOf(edges);
  return withKernels((space, kernels) => {
    const [from, to] = [space.addressOf(edges), space.scratch(edges.byteLength)];
    const negatives = 4 * kernels.splitBySign(from, edges.length >> 2, to);
    const both = space.keep(to, edges.length);
    return {
      negative: both.subarray(0, negatives),
      positive: both.subarray(negatives),
      left,
      right,
      length: space.doubleResults[0],
    };
  });
});

/**
 * Visits, by their offsets, each edge of `lower` and edge of `upper` with the given signs where the second is level
 * with the first or above it, less than `reach` away and less than `sideways` to its side. Level edges must touch.
 */
export function sweepNearPairs(
  lower: Int32Array,
  lowerSign: number,
  upper: Int32Array,
  upperSign: number,
  reach: number,
  sideways: number,
  visit: (lower: number, upper: number) => void,
): void {
  for (const pairs of nearPairs(lower, lowerSign, upper, upperSign, reach, sideways)) visitAll(pairs, visit);
}

/** The same pairs in batches, by the level of the upper edge. */
export function nearPairs(
  lower: Int32Array,
  lowerSign: number,
  upper: Int32Array,
  upperSign: number,
  reach: number,
  sideways: number,
): Int32Array[] {
  if (lower.length === 0 || upper.length === 0) return [];
  const [sides, others] = [sidesOf(lower), sidesOf(upper)];
  const below = lowerSign > 0 ? sides.positive : sides.negative;
  const above = upperSign > 0 ? others.positive : others.negative;
  const meanLength = (4 * (sides.length + others.length)) / (lower.length + upper.length);
  const bucketBits = Math.min(30, 32 - Math.clz32(Math.max(reach, meanLength)));
  return withKernels((space, kernels) => {
    const [first, start] = [space.addressOf(below), space.addressOf(above)];
    const entries = space.scratch(8 * (below.length / 2 + sides.length / 2 ** bucketBits));
    // One upper edge has at most one pair for each lower one.
    const room = 2 * (below.length + above.length);
    const output = space.scratch(room + 2 * below.length);
    kernels.startNearSweep(first, first + below.byteLength, sides.left, sides.right, bucketBits, entries);
    const found: Int32Array[] = [];
    for (let next = start, stop = start + above.byteLength; next < stop; next += 16 * space.results[0]) {
      const pairs = kernels.findNearPairs(next, stop, Math.ceil(reach), Math.ceil(sideways), output, output + room);
      if (pairs > 0) found.push(space.keep(output, 2 * pairs));
    }
    return found;
  });
}

/**
 * For each pair of such a batch: how many edges of the lists lie between its levels, or on one, and span all that its
 * edges share. Its own count too. 0 where they share no more than a point.
 */
export function countSpanning(
  pairs: Int32Array,
  lower: Int32Array,
  upper: Int32Array,
  reach: number,
  lists: Int32Array[],
): Int32Array {
  const sides = lists.map(sidesOf);
  return withKernels((space, kernels) => {
    const [batch, lowers, uppers] = [pairs, lower, upper].map((array) => space.addressOf(array));
    const counts = space.scratch(2 * pairs.length);
    space.view(counts, pairs.length >> 1).fill(0);
    lists.forEach((edges, list) => {
      const { left, right, length } = sides[list];
      const bucketBits = Math.min(30, 32 - Math.clz32((4 * length) / edges.length));
      const [first, entries] = [
        space.addressOf(edges),
        space.scratch(8 * (edges.length / 2 + length / 2 ** bucketBits)),
      ];
      kernels.startNearSweep(first, first + edges.byteLength, left, right, bucketBits, entries);
      kernels.countSpanning(batch, pairs.length >> 1, lowers, uppers, reach, counts);
    });
    return space.keep(counts, pairs.length >> 1);
  });
}

function visitAll(pairs: Int32Array, visit: (lower: number, upper: number) => void): void {
  for (let at = 0; at < pairs.length; at += 2) visit(pairs[at], pairs[at + 1]);
}
