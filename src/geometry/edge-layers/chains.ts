// Strips along chains of edges, with mitred corners.
import type { EdgeSet } from '../edges/edge-set';
import { ringArea } from '../lines/rings';
import { Soup } from '../region/soup';
import { splitDots } from './edge-list';
import { crossProduct, dotProduct, type Edge, edgeLength, flipped } from './grid-lines';
import type { PolygonSink } from './sink';
import { addStrips, shifted, type Strip } from './strips';

export function addChainStrips(edges: EdgeSet, strip: Strip, sink: PolygonSink): void {
  const { lines, dots } = splitDots(edges);
  addStrips(dots, strip, sink);
  for (const chain of chainsOf(lines.segments())) {
    const soup = new Soup();
    const backwards = chain.map(flipped).reverse();
    const [first, last] = [chain[0], chain[chain.length - 1]];
    if (first.x1 === last.x2 && first.y1 === last.y2) {
      // To KLayout, the outer side of a ring is its outside, even around a hole.
      const isHole = ringArea(chain.flatMap(({ x1, y1 }) => [x1, y1])) < 0;
      soup.addRing(cornersBeside([last, ...chain], isHole ? strip.inward : strip.outward));
      soup.addRing(cornersBeside([flipped(first), ...backwards], isHole ? strip.outward : strip.inward));
    } else {
      const outer = sideOf(chain, strip.outward, strip.end, strip.begin);
      soup.addRing([...outer, ...sideOf(backwards, strip.inward, strip.begin, strip.end)]);
    }
    sink.addRegion(soup.merged());
  }
}

/** Open chains first, then rings. Where a chain could go on in several ways, it takes one of them. */
function chainsOf(edges: Edge[]): Edge[][] {
  const leaving = new Map<string, Edge[]>();
  for (const edge of edges)
    leaving.set(`${edge.x1},${edge.y1}`, [edge, ...(leaving.get(`${edge.x1},${edge.y1}`) ?? [])]);
  const ends = new Set(edges.map(({ x2, y2 }) => `${x2},${y2}`));
  const starts = [...leaving.keys()];
  const chains: Edge[][] = [];
  for (const start of [...starts.filter((point) => !ends.has(point)), ...starts]) {
    while (leaving.get(start)?.length) {
      const chain: Edge[] = [];
      for (let edge = leaving.get(start)?.pop(); edge; edge = leaving.get(`${edge.x2},${edge.y2}`)?.pop())
        chain.push(edge);
      chains.push(chain);
    }
  }
  return chains;
}

/** The line at a distance on the right of an open chain, from so far before its start to so far after its end. */
function sideOf(chain: Edge[], distance: number, before: number, after: number): number[] {
  const [first, last] = [chain[0], chain[chain.length - 1]];
  return [
    ...shifted(first, first.x1, first.y1, -before, -distance),
    ...cornersBeside(chain, distance),
    ...shifted(last, last.x2, last.y2, after, -distance),
  ];
}

const cornersBeside = (chain: Edge[], distance: number): number[] =>
  chain.slice(1).flatMap((edge, i) => cornerBeside(chain[i], edge, distance));

/** On the outer side of a turn the lines run on until they meet, but no further than the distance. */
function cornerBeside(a: Edge, b: Edge, distance: number): number[] {
  const { x1: x, y1: y } = b;
  const turn = crossProduct(a, b);
  if (turn * distance < 0) return [...shifted(a, x, y, 0, -distance), x, y, ...shifted(b, x, y, 0, -distance)];
  const share = Math.abs(turn) / (edgeLength(a) * edgeLength(b) + dotProduct(a, b));
  if (share <= 1 + 1e-10) return shifted(a, x, y, share * Math.abs(distance), -distance);
  return [...shifted(a, x, y, Math.abs(distance), -distance), ...shifted(b, x, y, -Math.abs(distance), -distance)];
}
