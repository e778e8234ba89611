import { compareAt, compareSlopes, heightAt, type Span } from '../lines/line';
import { reusable } from '../lines/reusable';
import { sortRecords } from '../lines/sort-records';
import type { Region } from './region';

/**
 * Ends of a region's edges, by x, from below, and at one vertex by slope. With an end they hold all others that have the
 * same x. An end's number is twice that of its edge, and one more on the right.
 */
export interface Ends {
  region: Region;
  numbers: Int32Array;
  /** By place: whether the end before it lies at the same vertex. */
  repeats: Uint8Array;
}

const keysFor = reusable(Float64Array);
const orderFor = reusable(Int32Array);

export const xOfEnd = (span: Span, end: number): number => (end & 1 ? span.x2 : span.x1);

export function allEnds(region: Region): Ends {
  return sortedEnds(
    region,
    new Int32Array(2 * region.edgeCount).map((_, end) => end),
  );
}

export function sortedEnds(region: Region, unsorted: Int32Array): Ends {
  const count = unsorted.length;
  const keys = keysFor(2 * count);
  for (let i = 0; i < count; i++) {
    const span = region.span(unsorted[i] >> 1);
    keys[2 * i + 1] = heightAt(span.line, (keys[2 * i] = xOfEnd(span, unsorted[i])));
  }
  const order = sortRecords(keys, 2, count, orderFor(count));
  const ends = { region, numbers: new Int32Array(count), repeats: new Uint8Array(count) };
  for (let at = 0, column = 0; at < count; at++) {
    if (keys[2 * order[at]] !== keys[2 * order[column]]) column = at;
    insertEnd(ends, unsorted[order[at]], keys[2 * order[at]], column, at);
  }
  return ends;
}

/** Rounded heights have left it at `at`. The exact lines may move it down a little, as far as `column`. */
function insertEnd({ region, numbers, repeats }: Ends, end: number, x: number, column: number, at: number): void {
  const { line } = region.span(end >> 1);
  let gap = 1;
  for (; at > column; at--, gap = 1) {
    const before = region.span(numbers[at - 1] >> 1).line;
    gap = compareAt(line, before, x);
    if ((gap || compareSlopes(line, before) || end - numbers[at - 1]) > 0) break;
    numbers[at] = numbers[at - 1];
    repeats[at] = gap === 0 ? 1 : repeats[at - 1];
  }
  numbers[at] = end;
  repeats[at] = gap === 0 ? 1 : 0;
}
