// Where a tip touches the middle of an edge, a polygon's ring either turns there or goes straight on.
import type { Bounds } from '../bounds';
import type { EdgeSet } from '../edges/edge-set';
import { EdgeList } from './edge-list';
import { EdgeSearch } from './edge-search';
import { leftness } from './grid-lines';

/** Each edge that another carries on, with that other, by their numbers. */
function carriedOn({ horizontal, vertical, loose, gridCount }: EdgeSet, withLoose: boolean): [number, number][] {
  const links: [number, number][] = [];
  for (const [list, base, rising] of [
    [horizontal, 0, 1],
    [vertical, horizontal.length >> 2, -1],
  ] as const) {
    for (let at = 4; at < list.length; at += 4) {
      if (list[at] !== list[at - 4] || list[at + 1] !== list[at - 2] || list[at + 3] !== list[at - 1]) continue;
      const upper = base + (at >> 2);
      links.push(list[at + 3] === rising ? [upper - 1, upper] : [upper, upper - 1]);
    }
  }
  if (!withLoose) return links;
  const starts = new Map(loose.map(({ x1, y1, dx, dy }, place) => [`${x1} ${y1} ${dx} ${dy}`, place]));
  loose.forEach(({ x2, y2, dx, dy }, place) => {
    const next = starts.get(`${x2} ${y2} ${dx} ${dy}`);
    if (next !== undefined) links.push([gridCount + place, gridCount + next]);
  });
  return links;
}

/**
 * Of an outline that is split at all touches, joins the pieces where the ring goes straight on. If corners join, it turns
 * to a tip that comes from outside, and else to one from inside. `sources` has a former number for each edge.
 */
export function joinStraightOn(
  edges: EdgeSet,
  { cornersJoin, hasSplitLoose, trusted }: { cornersJoin: boolean; hasSplitLoose: boolean; trusted?: Bounds },
): { edges: EdgeSet; sources?: Int32Array } {
  const links = carriedOn(edges, hasSplitLoose);
  if (links.length === 0) return { edges };
  const search = new EdgeSearch(edges);
  const turnsAfter = (number: number): boolean => {
    const edge = edges.segment(number);
    const { items, count } = search.within(edge.x2, edge.y2, edge.x2, edge.y2);
    return items.subarray(0, count).some((other) => {
      const { x1, y1, x2, y2 } = edges.segment(other);
      return x1 === edge.x2 && y1 === edge.y2 && Math.sign(leftness(edge, x2, y2)) === (cornersJoin ? -1 : 1);
    });
  };
  const next = new Map(links.filter(([edge]) => !turnsAfter(edge)));
  if (next.size === 0) return { edges };
  const followers = new Set(next.values());
  const list = new EdgeList(edges.count);
  for (let edge = 0; edge < edges.count; edge++) {
    if (followers.has(edge)) continue;
    let last = edge;
    while (next.has(last)) last = next.get(last) as number;
    const { x2, y2 } = edges.segment(last);
    list.addRounded({ ...edges.segment(edge), x2, y2 }, trusted, edge);
  }
  const joined = list.finishTagged();
  return { edges: joined.edges, sources: joined.tags };
}
