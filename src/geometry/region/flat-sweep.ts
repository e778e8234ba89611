import { copyOf } from './arena';
import { MAX_COLUMNS, toColumns } from './columns';
import { type Fill, fillOf } from './fill';
import { QuadList } from './quad-list';

/**
 * The sweep behind merging, booleans and sizing. It goes upwards and holds the winding count along the sweep line as
 * a linked list of breakpoints. The list lives in tables indexed by x, and a two-level bit set finds the breakpoint
 * before any x. The tables are constants, which the compiler rewards; pages that are never touched cost nothing.
 */
const counts = new Int32Array(MAX_COLUMNS);
const nexts = new Int32Array(MAX_COLUMNS);
const pending = new Int32Array(MAX_COLUMNS);
const bits = new Int32Array(MAX_COLUMNS >> 5);
const words = new Int32Array(MAX_COLUMNS >> 10);
const END = MAX_COLUMNS;
nexts[0] = END;
bits[0] = words[0] = 1;

/** New edges gather here, after one that nothing can carry on, and spill into `output`. */
const found = new Int32Array(1 << 18);
const output = new QuadList();

/**
 * Takes horizontal edges (y, x1, x2, weight) sorted by y and x1, which add their weight to the count above them and
 * together form closed outlines. Returns the edges of what `fill` makes of the counts, sorted and as long as can be.
 */
export function sweepFlat(sorted: Int32Array, fill: Fill): Int32Array {
  if (sorted.length === 0) return sorted.slice();
  const { edges, shift, ranked } = toColumns(sorted);
  const last = found.subarray(4, sweep(edges, shift, fill));
  if (output.length > 0) output.append(last);
  const result = output.length > 0 ? output.take() : copyOf(last);
  if (nexts[0] !== END) {
    while (nexts[0] !== END) unlink(0, nexts[0]);
    throw new Error('An outline is not closed.');
  }
  if (ranked) restoreColumns(result, ranked);
  return result;
}

function restoreColumns(edges: Int32Array, ranked: Int32Array): void {
  for (let at = 0; at < edges.length; at += 4) {
    edges[at + 1] = ranked[edges[at + 1]];
    edges[at + 2] = ranked[edges[at + 2]];
  }
}

/** Edges of one level that overlap are applied together, so that what cancels leaves no trace. */
function sweep(edges: Int32Array, shift: number, fill: Fill): number {
  let length = 4;
  for (let at = 0, after = 4; at < edges.length; at = after, after += 4) {
    const y = edges[at];
    let end = edges[at + 2];
    for (; after < edges.length && edges[after] === y && edges[after + 1] < end; after += 4) {
      if (edges[after + 2] > end) end = edges[after + 2];
    }
    let weight = after === at + 4 ? edges[at + 3] : postChanges(edges, at, after, end, shift);
    let x = edges[at + 1] + shift;
    let previous = breakpointBefore(x);
    if (nexts[previous] !== x) link(previous, x);
    for (end += shift; x < end;) {
      if (nexts[x] > end) link(x, end);
      const next = nexts[x];
      const before = counts[x];
      weight = (weight + pending[x]) | 0;
      pending[x] = 0;
      const count = (counts[x] = (before + weight) | 0);
      const sign = fillOf(fill, count) - fillOf(fill, before);
      if (sign !== 0) length = emit(length, y, x - shift, next - shift, sign);
      if (count === counts[previous]) unlink(previous, x);
      else previous = x;
      x = next;
    }
    if (counts[end] === counts[previous]) unlink(previous, end);
  }
  return length;
}

function emit(length: number, y: number, x1: number, x2: number, sign: number): number {
  if (found[length - 2] === x1 && found[length - 4] === y && found[length - 1] === sign) {
    found[length - 2] = x2;
    return length;
  }
  if (length === found.length) length = spill();
  found[length] = y;
  found[length + 1] = x1;
  found[length + 2] = x2;
  found[length + 3] = sign;
  return length + 4;
}

function spill(): number {
  output.append(found.subarray(4));
  return 4;
}

/** Notes where the weight changes within a group of edges, and returns the weight at its start. */
function postChanges(edges: Int32Array, first: number, after: number, end: number, shift: number): number {
  let weight = 0;
  for (let at = first; at < after; at += 4) {
    if (edges[at + 1] === edges[first + 1]) weight += edges[at + 3];
    else postChange(edges[at + 1] + shift, edges[at + 3]);
    if (edges[at + 2] !== end) postChange(edges[at + 2] + shift, 0 - edges[at + 3]);
  }
  return weight;
}

function postChange(x: number, change: number): void {
  if ((bits[x >> 5] & (1 << x)) === 0) link(breakpointBefore(x), x);
  pending[x] += change;
}

function link(previous: number, x: number): void {
  counts[x] = counts[previous];
  nexts[x] = nexts[previous];
  nexts[previous] = x;
  bits[x >> 5] |= 1 << x;
  words[x >> 10] |= 1 << (x >> 5);
}

function unlink(previous: number, x: number): void {
  nexts[previous] = nexts[x];
  if ((bits[x >> 5] &= ~(1 << x)) === 0) words[x >> 10] &= ~(1 << (x >> 5));
}

/** Column 0 always is one. */
function breakpointBefore(x: number): number {
  let word = x >> 5;
  let below = bits[word] & ~(-1 << x);
  if (below === 0) {
    let group = word >> 5;
    let used = words[group] & ~(-1 << word);
    while (used === 0) used = words[--group];
    word = (group << 5) + 31 - Math.clz32(used);
    below = bits[word];
  }
  return (word << 5) + 31 - Math.clz32(below);
}

const mixed = new QuadList(1024);

/** Two sorted lists as one, the second's weights multiplied. The result holds until the next call. */
export function interleave(a: Int32Array, b: Int32Array, factor: number): Int32Array {
  const both = mixed.resize(a.length + b.length);
  let i = 0;
  let to = 0;
  for (let j = 0; j < b.length; j += 4, to += 4) {
    for (; i < a.length && (a[i] < b[j] || (a[i] === b[j] && a[i + 1] < b[j + 1])); i += 4, to += 4) {
      both[to] = a[i];
      both[to + 1] = a[i + 1];
      both[to + 2] = a[i + 2];
      both[to + 3] = a[i + 3];
    }
    both[to] = b[j];
    both[to + 1] = b[j + 1];
    both[to + 2] = b[j + 2];
    both[to + 3] = Math.imul(b[j + 3], factor);
  }
  both.set(a.subarray(i), to);
  return both;
}
