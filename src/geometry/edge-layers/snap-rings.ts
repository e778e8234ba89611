// KLayout's merge keeps to the grid: edges bend to the grid points next to their crossings. Slivers fall apart by that.
import { EdgeList } from './edge-list';
import { EdgeSearch, forEachWithLoose } from './edge-search';
import { aheadness, crossProduct, type Edge, leftness, meetingPoint, meets } from './grid-lines';

export const sidesOfRing = (ring: ArrayLike<number>): Edge[] =>
  Array.from({ length: ring.length >> 1 }, (_, i) => ({
    x1: ring[2 * i],
    y1: ring[2 * i + 1],
    x2: ring[(2 * i + 2) % ring.length],
    y2: ring[(2 * i + 3) % ring.length],
  }));

/** Whether the edge passes through the unit square around a grid point. */
const passesNear = (edge: Edge, x: number, y: number): boolean =>
  2 * Math.abs(leftness(edge, x, y)) < Math.abs(edge.x2 - edge.x1) + Math.abs(edge.y2 - edge.y1);

/** The rings, each x, y, x, y, with a vertex wherever a side passes a crossing. */
export function snapRings(rings: number[][]): number[][] {
  const sides = rings.flatMap(sidesOfRing);
  const list = new EdgeList(sides.length);
  sides.forEach((side, number) => list.addEdge(side, number));
  const { edges, tags } = list.finishTagged();
  const search = new EdgeSearch(edges);
  const bends = new Map<number, [number, number][]>();
  forEachWithLoose(edges, undefined, 0, (first, second) => {
    const [a, b] = [sides[tags[first]], sides[tags[second]]];
    if (crossProduct(a, b) === 0 || !meets(a, b)) return;
    const [x, y] = meetingPoint(a, b);
    if (leftness(a, x, y) === 0 && leftness(b, x, y) === 0) return;
    const { items, count } = search.within(x, y, x, y);
    for (const edge of items.subarray(0, count)) {
      const side = tags[edge];
      if (edge === first || edge === second || passesNear(sides[side], x, y))
        bends.set(side, [...(bends.get(side) ?? []), [x, y]]);
    }
  });
  if (bends.size === 0) return rings;
  let next = 0;
  const pointsOf = (number: number): number[] => {
    const side = sides[number];
    const inOrder = (bends.get(number) ?? []).sort((p, q) => aheadness(side, ...p) - aheadness(side, ...q));
    return [side.x1, side.y1, ...inOrder.flat()];
  };
  return rings.map((ring) => Array.from({ length: ring.length >> 1 }, () => pointsOf(next++)).flat());
}
