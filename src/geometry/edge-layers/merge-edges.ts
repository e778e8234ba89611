import { EdgeSet, pickEdges } from '../edges/edge-set';
import { sumIntervals } from '../lines/sum-intervals';
import { reversed, type Segment } from '../lines/segment';
import { QuadList } from '../quads/quad-list';
import { copyOf } from '../quads/workspace';
import { remembered } from '../region/region';
import { bothEdges, splitDots } from './edge-list';
import { forEachMeeting } from './edge-search';

/**
 * Edges on one line that run the same way become one, and those that run against each other cancel. A dot stays if it
 * lies on no edge.
 */
export const mergeEdges = remembered((edges: EdgeSet): EdgeSet => {
  const { lines, dots } = splitDots(edges);
  const merged = new EdgeSet(mergeUpright(lines.horizontal), mergeUpright(lines.vertical), mergeLoose(lines.loose));
  if (!dots.isEmpty) return bothEdges(merged, pickEdges(dots, flagSpareDots(dots, merged), 0));
  const isSame = merged.horizontal === edges.horizontal && merged.vertical === edges.vertical;
  return isSame && merged.loose === edges.loose ? edges : merged;
});

function flagSpareDots(dots: EdgeSet, lines: EdgeSet): Uint8Array {
  const flags = flagMeeting(dots, lines);
  const { horizontal: h } = dots;
  for (let at = 4; at < h.length; at += 4) if (h[at] === h[at - 4] && h[at + 1] === h[at - 3]) flags[at >> 2] = 1;
  return flags;
}

/** 1 for each edge that shares a point with one of the others. */
export function flagMeeting(edges: EdgeSet, others: EdgeSet): Uint8Array {
  const flags = new Uint8Array(edges.count);
  forEachMeeting(edges, others, (edge) => (flags[edge] = 1));
  return flags;
}

function isMerged(edges: Int32Array): boolean {
  for (let at = 4; at < edges.length; at += 4) {
    if (edges[at] !== edges[at - 4] || edges[at + 1] > edges[at - 2]) continue;
    if (edges[at + 1] < edges[at - 2] || edges[at + 3] === edges[at - 1]) return false;
  }
  return true;
}

const output = new QuadList(1024);

function mergeUpright(edges: Int32Array): Int32Array {
  if (isMerged(edges)) return edges;
  output.length = 0;
  for (let first = 0, stop = 4; first < edges.length; first = stop, stop += 4) {
    let end = edges[first + 2];
    let isOneWay = true;
    for (; stop < edges.length && edges[stop] === edges[first] && edges[stop + 1] <= end; stop += 4) {
      if (edges[stop + 2] > end) end = edges[stop + 2];
      if (edges[stop + 3] !== edges[first + 3]) isOneWay = false;
    }
    if (isOneWay) output.push(edges[first], edges[first + 1], end, edges[first + 3]);
    else mergeRun(edges, first, stop);
  }
  return copyOf(output.view());
}

function mergeRun(edges: Int32Array, first: number, stop: number): void {
  const stretches: Stretch[] = [];
  for (let at = first; at < stop; at += 4)
    stretches.push({ x1: edges[at + 1], x2: edges[at + 2], sign: edges[at + 3] });
  for (const { x1, x2, sign } of sumOf(stretches)) output.push(edges[first], x1, x2, sign);
}

interface Stretch {
  x1: number;
  x2: number;
  sign: number;
}

/** The longest stretches on which one sign prevails. */
function sumOf(stretches: Stretch[]): Stretch[] {
  const sum: Stretch[] = [];
  sumIntervals(stretches, (x1, x2, count) => {
    const last = sum.at(-1);
    if (last?.x2 === x1 && last.sign === Math.sign(count)) last.x2 = x2;
    else sum.push({ x1, x2, sign: Math.sign(count) });
  });
  return sum;
}

/** They are all slanted. */
function mergeLoose(edges: readonly Segment[]): readonly Segment[] {
  if (edges.length < 2) return edges;
  const lines = new Map<string, Segment[]>();
  for (const edge of edges) {
    const { x1, y1, dx, dy } = edge.dx > 0 ? edge : reversed(edge);
    const key = `${dx},${dy},${Math.round(dx * y1 - dy * x1)}`;
    const line = lines.get(key);
    if (line) line.push(edge);
    else lines.set(key, [edge]);
  }
  return lines.size === edges.length ? edges : [...lines.values()].flatMap(mergeLine);
}

function mergeLine(edges: Segment[]): Segment[] {
  if (edges.length === 1) return edges;
  const heights = new Map<number, number>();
  for (const { x1, y1, x2, y2 } of edges) heights.set(x1, y1).set(x2, y2);
  const heightAt = (x: number): number => heights.get(x) ?? NaN;
  const [dx, dy] = [Math.abs(edges[0].dx), Math.sign(edges[0].dx) * edges[0].dy];
  return sumOf(edges.map(({ x1, x2 }) => ({ x1, x2, sign: 1 }))).map(({ x1, x2, sign }) => {
    const rightwards = { x1, y1: heightAt(x1), x2, y2: heightAt(x2), dx, dy, line: undefined };
    return sign > 0 ? rightwards : reversed(rightwards);
  });
}
