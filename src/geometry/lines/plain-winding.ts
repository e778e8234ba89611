import { sideOf } from '../predicates';

/**
 * 1 or -1 if the ring x, y, x, y of grid points plainly winds around nothing the other way, and 0 if that takes a sweep
 * to tell. A ring is the sum of any triangles that are cut off it, so it is enough that all of them turn alike.
 */
export function plainWinding(ring: Int32Array): number {
  if (ring.length < 6) return 0;
  for (const sense of [1, -1]) if (isBand(ring, sense) || isStar(ring, sense)) return sense;
  return 0;
}

/** Zips up its two sides from the first vertex, which suits arcs, rings and waveguides. */
function isBand(ring: Int32Array, sense: number): boolean {
  const turns = (a: number, b: number, c: number): boolean =>
    sideOf(ring[a], ring[a + 1], ring[b], ring[b + 1], ring[c], ring[c + 1]) !== -sense;
  const gap = (a: number, b: number): number => (ring[a] - ring[b]) ** 2 + (ring[a + 1] - ring[b + 1]) ** 2;
  for (let front = 0, back = ring.length - 2; back - front > 2;) {
    const frontFits = turns(back, front, front + 2);
    const backFits = turns(back - 2, back, front);
    if (!frontFits && !backFits) return false;
    if (frontFits && (!backFits || gap(front + 2, back) <= gap(front, back - 2))) front += 2;
    else back -= 2;
  }
  return true;
}

/** Seen from the mean of its vertices. */
function isStar(ring: Int32Array, sense: number): boolean {
  let [x, y] = [0, 0];
  for (let at = 0; at < ring.length; at += 2) {
    x += ring[at];
    y += ring[at + 1];
  }
  [x, y] = [Math.round((2 * x) / ring.length), Math.round((2 * y) / ring.length)];
  for (let at = 0, last = ring.length - 2; at < ring.length; last = at, at += 2) {
    if (sideOf(ring[last], ring[last + 1], ring[at], ring[at + 1], x, y) === -sense) return false;
  }
  return true;
}
