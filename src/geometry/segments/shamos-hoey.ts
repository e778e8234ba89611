import { relateSegments, type SegmentRelation } from '../predicates';
import type { OrderedSegments } from './ordered-segments';
import { NONE, SweepStatus } from './sweep-status';

export interface NeighbourTests {
  /** Asked as soon as two segments are neighbours. It must hold for all that cross: past them the order is wrong. */
  clash(relation: SegmentRelation): boolean;
  /** Asked of those that are still neighbours when the sweep leaves a point. Under the lowest segment lies NONE. */
  misfit?(lower: number, upper: number): boolean;
}

type Pair = [number, number];

/** The sweep of Shamos and Hoey: the first two segments that meet are neighbours on the sweep line before they do. */
export function findFaultyNeighbours(segments: OrderedSegments, tests: NeighbourTests): Pair | undefined {
  const status = new SweepStatus(segments.count, (a, b) => segments.isAbove(a, b));
  const order = segments.endsInOrder();
  /** The segments that have got a new upper neighbour at the present point. */
  const changed: number[] = [];

  function clashOf(a: number, b: number): Pair | undefined {
    return a !== NONE && b !== NONE && a !== b && tests.clash(relateStored(segments.ends, a, b)) ? [a, b] : undefined;
  }

  function enter(segment: number): Pair | undefined {
    status.add(segment);
    changed.push(status.below(segment), segment);
    const clash = clashOf(status.below(segment), segment) ?? clashOf(segment, status.above(segment));
    return clash ?? (segments.isPoint(segment) ? leave(segment) : undefined);
  }

  function leave(segment: number): Pair | undefined {
    if (!status.has(segment)) return undefined;
    status.delete(segment);
    changed.push(status.below(segment));
    return clashOf(status.below(segment), status.above(segment));
  }

  function leavePoint(): Pair | undefined {
    for (let lower = changed.pop(); lower !== undefined; lower = changed.pop()) {
      if (lower !== NONE && !status.has(lower)) continue;
      const upper = lower === NONE ? status.lowest : status.above(lower);
      if (upper !== NONE && tests.misfit?.(lower, upper)) return [lower, upper];
    }
    return undefined;
  }

  for (let i = 0; i < order.length; i++) {
    const end = order[i];
    const isLastAtPoint = i + 1 === order.length || segments.compareEnds(end, order[i + 1]) !== 0;
    const fault =
      (end & 1 ? leave(end >> 1) : enter(end >> 1)) ??
      (isLastAtPoint ? leavePoint() : clashOf(end >> 1, order[i + 1] >> 1));
    if (fault) return fault;
  }
  return undefined;
}

/** How two segments of an array meet. */
export function relateStored(ends: Int32Array, first: number, second: number): SegmentRelation {
  const a = 4 * first;
  const b = 4 * second;
  return relateSegments(ends[a], ends[a + 1], ends[a + 2], ends[a + 3], ends[b], ends[b + 1], ends[b + 2], ends[b + 3]);
}
