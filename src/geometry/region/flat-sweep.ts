import { toColumns } from './columns';
import { type Fill, fillOf } from './fill';
import { QuadList } from './quad-list';

/**
 * The sweep behind merging, booleans and sizing. It goes upwards and holds the winding count along the sweep line as
 * a linked list of breakpoints. The list lives in a table indexed by x, and a two-level bit set finds the breakpoint
 * before any x, which beats a balanced tree several times over.
 */
const [COUNT, NEXT, PENDING] = [0, 1, 2];
const END = 0x3fffffff;

let table = new Int32Array(0);
let bits = new Int32Array(0);
let words = new Int32Array(0);
const output = new QuadList(1024);

/**
 * Takes horizontal edges (y, x1, x2, weight) sorted by y and x1, which add their weight to the count above them and
 * together form closed outlines. Returns the edges of what `fill` makes of the counts, sorted and as long as can be.
 */
export function sweepFlat(sorted: Int32Array, fill: Fill): Int32Array {
  if (sorted.length === 0) return sorted.slice();
  const { edges, shift, width, ranked } = toColumns(sorted);
  prepare(width);
  sweep(edges, shift, fill);
  const result = output.take();
  if (table[NEXT] !== END) {
    table = new Int32Array(0);
    throw new Error('An outline is not closed.');
  }
  if (ranked) restoreColumns(result, ranked);
  return result;
}

function prepare(width: number): void {
  if (table.length >= 3 * width) return;
  table = new Int32Array(3 * 2 * width);
  bits = new Int32Array((width >> 4) + 1);
  words = new Int32Array((width >> 9) + 1);
  table[NEXT] = END;
  bits[0] = words[0] = 1;
}

function restoreColumns(edges: Int32Array, ranked: Int32Array): void {
  for (let at = 0; at < edges.length; at += 4) {
    edges[at + 1] = ranked[edges[at + 1]];
    edges[at + 2] = ranked[edges[at + 2]];
  }
}

/** Edges of one level that overlap are applied together, so that what cancels leaves no trace. */
function sweep(edges: Int32Array, shift: number, fill: Fill): void {
  for (let at = 0; at < edges.length;) {
    const y = edges[at];
    const start = edges[at + 1];
    let end = edges[at + 2];
    let weight = edges[at + 3];
    let after = at + 4;
    for (; after < edges.length && edges[after] === y && edges[after + 1] < end; after += 4) {
      if (edges[after + 2] > end) end = edges[after + 2];
    }
    if (after > at + 4) weight = postChanges(edges, at, after, end, shift);
    apply(y, start + shift, end + shift, weight, shift, fill);
    at = after;
  }
}

/** Notes where the weight changes within a group of edges, and returns the weight at its start. */
function postChanges(edges: Int32Array, first: number, after: number, end: number, shift: number): number {
  let weight = 0;
  for (let at = first; at < after; at += 4) {
    if (edges[at + 1] === edges[first + 1]) weight += edges[at + 3];
    else postChange(edges[at + 1] + shift, edges[at + 3]);
    if (edges[at + 2] !== end) postChange(edges[at + 2] + shift, -edges[at + 3] | 0);
  }
  return weight;
}

function postChange(x: number, change: number): void {
  if ((bits[x >> 5] & (1 << x)) === 0) link(breakpointBefore(x), x);
  table[3 * x + PENDING] += change;
}

function apply(y: number, start: number, end: number, weight: number, shift: number, fill: Fill): void {
  const list = table;
  let previous = breakpointBefore(start);
  if (list[3 * previous + NEXT] !== start) link(previous, start);
  for (let x = start; x < end;) {
    if (list[3 * x + NEXT] > end) link(x, end);
    const next = list[3 * x + NEXT];
    const before = list[3 * x + COUNT];
    weight += list[3 * x + PENDING];
    list[3 * x + PENDING] = 0;
    list[3 * x + COUNT] = before + weight;
    const sign = fillOf(fill, before + weight) - fillOf(fill, before);
    if (sign !== 0) output.pushJoined(y, x - shift, next - shift, sign);
    if (before + weight === list[3 * previous + COUNT]) unlink(previous, x);
    else previous = x;
    x = next;
  }
  if (list[3 * end + COUNT] === list[3 * previous + COUNT]) unlink(previous, end);
}

function link(previous: number, x: number): void {
  const list = table;
  list[3 * x + COUNT] = list[3 * previous + COUNT];
  list[3 * x + NEXT] = list[3 * previous + NEXT];
  list[3 * previous + NEXT] = x;
  bits[x >> 5] |= 1 << x;
  words[x >> 10] |= 1 << (x >> 5);
}

function unlink(previous: number, x: number): void {
  table[3 * previous + NEXT] = table[3 * x + NEXT];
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
