import { edgesOf } from '../edges/edge-set';
import { heightAt } from '../lines/line';
import { onGrid, type Point } from '../lines/segment';
import type { Region } from '../region/region';
import { Soup } from '../region/soup';

/** A grid with these steps and a point on it. A step of 0 takes in every value. */
export interface Lattice {
  stepX: number;
  stepY: number;
  through: Point;
}

/** Halves go up. */
function nearest(value: number, step: number, through: number): number {
  return step <= 1 ? value : through + step * Math.floor((value - through) / step + 0.5);
}

export function snappedRing(ring: readonly number[], { stepX, stepY, through }: Lattice): number[] {
  return ring.map((value, at) => (at & 1 ? nearest(value, stepY, through.y) : nearest(value, stepX, through.x)));
}

/** With each vertex at the nearest point of the lattice. */
export function snappedRegion(region: Region, lattice: Lattice): Region {
  const { stepX, stepY, through } = lattice;
  const { flat } = region;
  const soup = new Soup();
  for (let at = 0; at < flat.length; at += 4) {
    const [x1, x2] = [nearest(flat[at + 1], stepX, through.x), nearest(flat[at + 2], stepX, through.x)];
    soup.addFlat(nearest(flat[at], stepY, through.y), x1, x2, flat[at + 3]);
  }
  for (const edge of region.loose.length === 0 ? [] : edgesOf(region).loose) {
    const [x1, y1, x2, y2] = snappedRing([edge.x1, edge.y1, edge.x2, edge.y2].map(onGrid), lattice);
    soup.addEdge(x1, y1, x2, y2, 1);
  }
  return soup.merged();
}

export function isOnLattice(x: number, y: number, { stepX, stepY, through }: Lattice): boolean {
  return (stepX === 0 || (x - through.x) % stepX === 0) && (stepY === 0 || (y - through.y) % stepY === 0);
}

/** Whether a horizontal edge has an end off the lattice. Nearly always none has, so this is the hot loop. */
function hasEndOff(flat: Int32Array, { stepX, stepY, through }: Lattice): boolean {
  const [across, up] = [(stepX || 1) | 0, (stepY || 1) | 0];
  const [x, y] = [(through.x % across) | 0, (through.y % up) | 0];
  let rest = 0;
  for (let at = 0; at < flat.length; at += 4) {
    rest |= ((flat[at + 1] - x) % across) | ((flat[at + 2] - x) % across);
    if (at === 0 || flat[at] !== flat[at - 4]) rest |= (flat[at] - y) % up;
  }
  return rest !== 0;
}

/** x, y of each vertex that is off the lattice. */
export function verticesOff(region: Region, lattice: Lattice): number[] {
  const found: number[] = [];
  const test = (x: number, y: number): void => {
    if (!isOnLattice(x, y, lattice)) found.push(x, y);
  };
  const looseEnds = region.loose.flatMap(({ line, x1, x2 }) => [x1, x2].map((x) => [x, heightAt(line, x)].map(onGrid)));
  if (!hasEndOff(region.flat, lattice) && looseEnds.every(([x, y]) => isOnLattice(x, y, lattice))) return found;
  const { horizontal: h, vertical: v, loose } = edgesOf(region);
  // Each vertex starts exactly one edge.
  for (let at = 0; at < h.length; at += 4) test(h[h[at + 3] > 0 ? at + 1 : at + 2], h[at]);
  for (let at = 0; at < v.length; at += 4) test(v[at], v[v[at + 3] > 0 ? at + 2 : at + 1]);
  for (const { x1, y1 } of loose) test(onGrid(x1), onGrid(y1));
  return found;
}
