import type { Span } from '../lines/line';
import { edgeRecordsOf, withSpans } from '../region/span-call';
import type { Region } from '../region/region';

/**
 * Ends of a region's edges, by x, from below, and at one vertex by slope. With an end they hold all others at its
 * vertex, and at the vertices that vertical edges lead to. An end's number is twice that of its edge, and one more on
 * the right.
 */
export interface Ends {
  region: Region;
  numbers: Int32Array;
  /** By place: 0 for the first end at a vertex, and otherwise 1 or BEND. */
  repeats: Int32Array;
}

/** The second of just two ends at a vertex, where an edge carries on one of its sign along x, as nearly all on a curve do. */
export const BEND = 2;

export const xOfEnd = (span: Span, end: number): number => (end & 1 ? span.x2 : span.x1);

export function allEnds(region: Region): Ends {
  const numbers = new Int32Array(2 * region.edgeCount).map((_, end) => end);
  return sortedEnds(region, numbers);
}

export function sortedEnds(region: Region, unsorted: Int32Array): Ends {
  const count = unsorted.length;
  return withSpans(edgeRecordsOf(region), (call) => {
    const { space } = call;
    const [numbers, repeats] = [space.addressOf(unsorted), space.scratch(4 * count)];
    call.run((kernels) => kernels.sortEnds(call.spans, numbers, count, repeats));
    return { region, numbers: space.view(numbers, count).slice(), repeats: space.view(repeats, count).slice() };
  });
}
