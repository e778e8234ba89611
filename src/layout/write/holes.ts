function leftmostVertex(ring: number[]): number {
  let found = 0;
  for (let at = 2; at < ring.length; at += 2) if (ring[at] < ring[found]) found = at;
  return found;
}

/**
 * Where a cut that goes left from a point first meets the outline: the start of that edge, and the point on it.
 * Where that point is off the grid, the cut goes to the edge's start, which changes no area.
 */
function landing(outline: number[], x: number, y: number): { at: number; point: number[] } {
  let [nearest, at] = [-Infinity, 0];
  for (let from = 0; from < outline.length; from += 2) {
    const to = (from + 2) % outline.length;
    const [y1, y2] = [outline[from + 1], outline[to + 1]];
    if (y1 === y2 || Math.min(y1, y2) > y || Math.max(y1, y2) < y) continue;
    const crossing = outline[from] + ((outline[to] - outline[from]) * (y - y1)) / (y2 - y1);
    if (crossing <= x && crossing > nearest) [nearest, at] = [crossing, from];
  }
  return { at, point: Number.isInteger(nearest) ? [nearest, y] : outline.slice(at, at + 2) };
}

/** One ring for a polygon with holes: each is tied to the outline by a cut without width. */
export function withoutHoles([outline, ...holes]: number[][]): number[] {
  const fromLeft = holes
    .map((hole) => {
      const start = leftmostVertex(hole);
      return [...hole.slice(start), ...hole.slice(0, start + 2)];
    })
    .sort((a, b) => a[0] - b[0]);
  return fromLeft.reduce((ring, hole) => {
    const { at, point } = landing(ring, hole[0], hole[1]);
    return ring.slice(0, at + 2).concat(point, hole, point, ring.slice(at + 2));
  }, outline);
}
