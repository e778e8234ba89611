import { pointsOf } from '../engine/markers/extent';
import type { Faults } from '../engine/model/faults';
import { gather, sortedOrder } from '../geometry/sorted-order';
import { interleave16 } from '../geometry/z-order';
import { groupBy } from '../support/group';
import { identityOf } from './markers';

const SIGN = 1 << 31;

/**
 * The indices of the faults: in Z order of their boxes' lower left corners, then by all else that tells them apart.
 * With `once`, markers that are the same count as one, and `twins` gets those that were left out for each.
 */
export function orderOf(faults: Faults, once: boolean, twins = new Map<number, number[]>()): Int32Array {
  const [upper, lower] = zKeysOf(faults);
  const byLower = sortedOrder(lower);
  const order = gather(byLower, sortedOrder(gather(upper, byLower)));
  let count = 0;
  for (let start = 0, end = 1; start < order.length; start = end++) {
    const first = order[start];
    while (end < order.length && lower[order[end]] === lower[first] && upper[order[end]] === upper[first]) end++;
    if (end - start === 1) order[count++] = first;
    else for (const index of untied(faults, order.subarray(start, end), once, twins)) order[count++] = index;
  }
  return order.subarray(0, count);
}

/** The two halves of each place on the Z curve, as signed numbers that sort like them. */
function zKeysOf(faults: Faults): [upper: Int32Array, lower: Int32Array] {
  const [upper, lower] = [new Int32Array(faults.length), new Int32Array(faults.length)];
  for (let index = 0; index < faults.length; index++) {
    const extent = faults.extentAt(index);
    const x = Math.floor(extent[0]) | 0;
    const y = Math.floor(extent[1]) | 0;
    upper[index] = interleave16((x ^ SIGN) >>> 16, (y ^ SIGN) >>> 16) ^ SIGN;
    lower[index] = interleave16(x, y) ^ SIGN;
  }
  return [upper, lower];
}

function untied(faults: Faults, indices: Int32Array, once: boolean, twins: Map<number, number[]>): number[] {
  const sorted = Array.from(indices, (index) => ({ index, details: detailsOf(faults, index) }))
    .sort((a, b) => compareLists(a.details, b.details))
    .map(({ index }) => index);
  if (!once) return sorted;
  return [...groupBy(sorted, (index) => identityOf(faults.markerAt(index))).values()].map(([first, ...others]) => {
    if (others.length > 0) twins.set(first, others);
    return first;
  });
}

function detailsOf(faults: Faults, index: number): number[] {
  const { shapes = [] } = faults.particularsAt(index);
  const hints = shapes.flatMap(({ bounds: { x1, y1, x2, y2 }, rank }) => [x1, y1, x2, y2, rank]);
  return pointsOf(faults.markerAt(index)).concat(hints, faults.verdictAt(index).measured ?? 0);
}

function compareLists(a: number[], b: number[]): number {
  const at = a.findIndex((value, i) => value !== b[i]);
  return a.length - b.length || (at < 0 ? 0 : a[at] - b[at]);
}
