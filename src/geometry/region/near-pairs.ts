import { grown } from '../bounds';
import type { EdgeSet } from './edge-set';
import { remembered } from './region';
import { reversed, type Segment, segmentBounds } from './segment';

/** Edges, and the side on which distances from them are measured. */
export interface Facing {
  edges: EdgeSet;
  side: 'inside' | 'outside';
}

/**
 * Visits every pair that may face each other less than `reach` apart along both axes, and some more. Both edges are
 * turned to have the measured side on their left. Without `second`, it visits each pair within `first` once.
 */
export function forEachNearPair(
  first: Facing,
  second: Facing | undefined,
  reach: number,
  visit: (a: Segment, b: Segment) => void,
): void {
  const other = second ?? first;
  if (first.edges.isEmpty || other.edges.isEmpty) return;
  const report = (a: number, b: number): void => visit(turned(first, a), turned(other, b));
  for (const axis of ['horizontal', 'vertical'] as const) {
    const [startA, startB] = [first, other].map(({ edges }) => (axis === 'vertical' ? edges.horizontal.length : 0));
    const [a, b] = [first.edges[axis], other.edges[axis]];
    const [upA, upB] = [first, other].map(({ side }) => (side === 'inside' ? 1 : -1));
    sweepNearPairs(a, upA, b, -upB, reach, reach, (i, j) => report((startA + i) >> 2, (startB + j) >> 2));
    if (second) sweepNearPairs(b, upB, a, -upA, reach, reach, (j, i) => report((startA + i) >> 2, (startB + j) >> 2));
  }
  forEachLoosePair(first.edges, second?.edges, reach, report);
}

function turned({ edges, side }: Facing, edge: number): Segment {
  return side === 'inside' ? edges.segment(edge) : reversed(edges.segment(edge));
}

/** Visits, by their numbers, the pairs with a loose edge whose boxes are within `reach`. */
export function forEachLoosePair(
  first: EdgeSet,
  second: EdgeSet | undefined,
  reach: number,
  visit: (a: number, b: number) => void,
): void {
  first.loose.forEach((segment, i) => {
    const a = first.gridCount + i;
    for (const b of (second ?? first).near(grown(segmentBounds(segment), reach))) if (second || b < a) visit(a, b);
  });
  second?.loose.forEach((segment, i) => {
    for (const a of first.near(grown(segmentBounds(segment), reach))) {
      if (a < first.gridCount) visit(a, second.gridCount + i);
    }
  });
}

const MAX_BUCKET_BITS = 12;
const NONE = -1;
const heads = new Int32Array((1 << MAX_BUCKET_BITS) + 1);
/** For each entry of a bucket: an edge's offset, and the entry before it. */
let chains = new Int32Array(4096);

const spreadOf = remembered((edges: Int32Array): { left: number; right: number; meanLength: number } => {
  let left = edges[1];
  let right = edges[2];
  let length = 0.5;
  for (let at = 0; at < edges.length; at += 4) {
    if (edges[at + 1] < left) left = edges[at + 1];
    if (edges[at + 2] > right) right = edges[at + 2];
    length += edges[at + 2] - edges[at + 1];
  }
  return { left, right, meanLength: length / (edges.length >> 2) };
});

/**
 * Visits, by their offsets, each edge of `lower` and edge of `upper` with the given signs where the second is level
 * with the first or less than `reach` above it, and less than `sideways` to its side. Level edges must touch.
 * The sweep line is cut into buckets, each a chain of the edges that passed it, latest first.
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
  if (lower.length === 0 || upper.length === 0) return;
  const { left, right, meanLength } = spreadOf(lower);
  const width = Math.max(reach, Math.min(meanLength, 8 * reach), meanLength / 4, spreadOf(upper).meanLength / 4);
  const bits = Math.min(30, Math.max(32 - Math.clz32(width), 32 - Math.clz32(right - left) - MAX_BUCKET_BITS));
  heads.fill(NONE, 0, ((right - left) >> bits) + 1);
  const [up, aside] = [Math.ceil(reach) | 0, Math.ceil(sideways) | 0];
  sweepBuckets(lower, lowerSign, upper, upperSign, up, aside, left, right, bits, visit);
}

function sweepBuckets(
  lower: Int32Array,
  lowerSign: number,
  upper: Int32Array,
  upperSign: number,
  reach: number,
  sideways: number,
  left: number,
  right: number,
  bits: number,
  visit: (lower: number, upper: number) => void,
): void {
  let entries = 0;
  for (let j = 0, next = 0; j < upper.length; j += 4) {
    if (upper[j + 3] !== upperSign) continue;
    const y = upper[j];
    for (; next < lower.length && lower[next] <= y; next += 4) {
      if (lower[next + 3] !== lowerSign || y - lower[next] >= reach) continue;
      entries = enter(next, (lower[next + 1] - left) >> bits, (lower[next + 2] - left) >> bits, entries);
    }
    const x1 = upper[j + 1] - sideways;
    const x2 = upper[j + 2] + sideways;
    const first = (x1 > left ? x1 - left : 0) >> bits;
    const last = ((x2 < right ? x2 : right) - left) >> bits;
    for (let bucket = first; bucket <= last; bucket++) {
      for (let entry = heads[bucket]; entry !== NONE; entry = chains[entry + 1]) {
        const i = chains[entry];
        if (y - lower[i] >= reach) break;
        if (lower[i + 1] >= x2 || lower[i + 2] <= x1) continue;
        const seenBefore = bucket > first && (lower[i + 1] - left) >> bits < bucket;
        if (seenBefore || (lower[i] === y && (lower[i + 1] > upper[j + 2] || lower[i + 2] < upper[j + 1]))) continue;
        visit(i, j);
      }
    }
  }
}

function enter(edge: number, first: number, last: number, entries: number): number {
  if (entries + 2 * (last - first + 1) > chains.length) {
    const larger = new Int32Array(2 * chains.length + 2 * heads.length);
    larger.set(chains);
    chains = larger;
  }
  for (let bucket = first; bucket <= last; bucket++, entries += 2) {
    chains[entries] = edge;
    chains[entries + 1] = heads[bucket];
    heads[bucket] = entries;
  }
  return entries;
}
