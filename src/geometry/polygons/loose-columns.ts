import { SPAN_SIZE, X1, X2 } from '../lines/span-list';
import { type Ends, sortedEnds } from './ends';
import { looseCountOf, recordsOf, type Region, remembered } from '../region/region';

/** A table of this many flags rules out most columns faster than a set does. */
const SIEVE = 1 << 14;

/** All ends in the columns that hold the end of a loose edge, and a flag for each end of a flat edge among them. */
export function looseColumns(region: Region): { ends: Ends; aside?: Uint8Array } {
  return looseCountOf(region) > 0 ? findColumns(region) : { ends: { region, ...NO_ENDS } };
}

const NO_ENDS = { numbers: new Int32Array(0), repeats: new Int32Array(0) };
const sieve = new Uint8Array(SIEVE);

const findColumns = remembered((region: Region): { ends: Ends; aside: Uint8Array } => {
  const aside = new Uint8Array(region.flat.length >> 1);
  const flatEnds = aside.length > 0 ? flatEndsAmong(region) : [];
  const numbers = new Int32Array(flatEnds.length + 2 * looseCountOf(region));
  numbers.set(flatEnds);
  for (const end of flatEnds) aside[end] = 1;
  for (let at = flatEnds.length, end = aside.length; at < numbers.length; at++) numbers[at] = end++;
  return { ends: sortedEnds(region, numbers), aside };
});

function flatEndsAmong(region: Region): number[] {
  const [flat, records] = [region.flat, recordsOf(region)];
  const columns = new Set<number>();
  const add = (x: number): void => {
    if (x !== (x | 0)) return;
    columns.add(x | 0);
    sieve[x & (SIEVE - 1)] = 1;
  };
  for (let at = 0; at < records.length; at += SPAN_SIZE) {
    add(records[at + X1]);
    add(records[at + X2]);
  }
  const ends: number[] = [];
  for (let end = 0; end < flat.length >> 1; end++) {
    const x = flat[4 * (end >> 1) + 1 + (end & 1)];
    if (sieve[x & (SIEVE - 1)] && columns.has(x)) ends.push(end);
  }
  sieve.fill(0);
  return ends;
}
