// Where points and edges lie to a ring of x, y, x, y whose vertices need not be on the grid.

/** Markers are rounded to well within this many database units. */
const CLOSE = 0.01;

/** Whether the ring x, y, x, y shares a stretch with the edge. */
export function runsAlong(ring: readonly number[], [x1, y1, x2, y2]: readonly number[]): boolean {
  const length = Math.sqrt((x2 - x1) ** 2 + (y2 - y1) ** 2);
  const [ux, uy] = [(x2 - x1) / length, (y2 - y1) / length];
  const aside = (at: number): number => Math.abs((ring[at + 1] - y1) * ux - (ring[at] - x1) * uy);
  const ahead = (at: number): number => (ring[at] - x1) * ux + (ring[at + 1] - y1) * uy;
  for (let at = 0, last = ring.length - 2; at < ring.length; last = at, at += 2) {
    if (aside(at) > CLOSE || aside(last) > CLOSE) continue;
    if (Math.max(ahead(at), ahead(last)) > CLOSE && Math.min(ahead(at), ahead(last)) < length - CLOSE) return true;
  }
  return false;
}

export function distanceToOutline(ring: readonly number[], x: number, y: number): number {
  let least = Infinity;
  for (let at = 0, last = ring.length - 2; at < ring.length; last = at, at += 2) {
    const dx = ring[at] - ring[last];
    const dy = ring[at + 1] - ring[last + 1];
    const share = ((x - ring[last]) * dx + (y - ring[last + 1]) * dy) / (dx * dx + dy * dy || 1);
    const t = Math.min(Math.max(share, 0), 1);
    least = Math.min(least, (ring[last] + t * dx - x) ** 2 + (ring[last + 1] + t * dy - y) ** 2);
  }
  return Math.sqrt(least);
}

/** By the parity of crossings. A point on an outline may count as either side. */
export function isInRings(rings: readonly (readonly number[])[], x: number, y: number): boolean {
  let isInside = false;
  for (const ring of rings) {
    for (let at = 0, last = ring.length - 2; at < ring.length; last = at, at += 2) {
      if (ring[at + 1] > y === ring[last + 1] > y) continue;
      const share = (y - ring[last + 1]) / (ring[at + 1] - ring[last + 1]);
      if (x < ring[last] + share * (ring[at] - ring[last])) isInside = !isInside;
    }
  }
  return isInside;
}
