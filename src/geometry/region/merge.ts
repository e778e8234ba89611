import { type Fill, FILLS } from './fill';
import { interleave, sweepFlat } from './flat-sweep';
import type { Span } from '../lines/line';
import { EMPTY_REGION, looseCountOf, Region } from './region';
import { combineSlanted, mergeSlanted } from './slanted-merge';

export type BooleanOperation = 'and' | 'or' | 'not' | 'xor';

export function combine(a: Region, b: Region, operation: BooleanOperation): Region {
  if (b.isEmpty) return operation === 'and' ? EMPTY_REGION : a;
  if (a.isEmpty) return operation === 'and' || operation === 'not' ? EMPTY_REGION : b;
  if (looseCountOf(a) + looseCountOf(b) > 0) return combineSlanted(a, b, FILLS[operation]);
  return merge(interleave(a.flat, b.flat, 2), [], FILLS[operation]);
}

/** The region that `fill` makes of closed outlines. `flat` is sorted by y and x1. */
export function merge(flat: Int32Array, loose: readonly Span[], fill: Fill): Region {
  return loose.length === 0 ? new Region(sweepFlat(flat, fill)) : mergeSlanted(flat, loose, fill);
}
