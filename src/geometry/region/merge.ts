import { type Fill, FILLS } from './fill';
import { combineFlat, sweepFlat } from './flat-sweep';
import type { Span } from '../lines/line';
import { boundsOf, EMPTY_REGION, looseCountOf, Region } from './region';
import { combineSlanted, mergeSlanted } from './slanted-merge';

export type BooleanOperation = 'and' | 'or' | 'not' | 'xor';

export function combine(a: Region, b: Region, operation: BooleanOperation): Region {
  if (b.isEmpty) return operation === 'and' ? EMPTY_REGION : a;
  if (a.isEmpty) return operation === 'and' || operation === 'not' ? EMPTY_REGION : b;
  if (looseCountOf(a) + looseCountOf(b) > 0) return combineSlanted(a, b, FILLS[operation]);
  const [first, second] = [boundsOf(a), boundsOf(b)];
  const [left, right] = [Math.min(first.x1, second.x1), Math.max(first.x2, second.x2)];
  return new Region(combineFlat(a.flat, b.flat, FILLS[operation], left, right));
}

/** The region that `fill` makes of closed outlines. `flat` is sorted by y and x1. */
export function merge(flat: Int32Array, loose: readonly Span[], fill: Fill): Region {
  return loose.length === 0 ? new Region(sweepFlat(flat, fill)) : mergeSlanted(flat, loose, fill);
}
