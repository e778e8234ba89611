import { contactPoints } from './contacts';
import { toColumns } from '../quads/columns';
import { withKernels } from '../quads/workspace';
import type { Polygons } from '../region/polygons';
import { QuadList } from '../quads/quad-list';
import { EMPTY_REGION, type Region, remembered } from '../region/region';

type Visit = (first: number, second: number) => void;

/** A region's polygons, apart by whether they have a loose edge. */
interface Sorted {
  /** y, x1, x2 and a tag for each edge of those that have none: the polygon plus 1, or with the material below 0. */
  upright: Int32Array;
  slanted: Region;
}

/** Visits each two polygons, one of either set, that share at least a point; some more than once. */
export function forEachTouchingPair(a: Polygons, b: Polygons, visit: Visit): void {
  if (a.count === 0 || b.count === 0) return;
  const [first, second] = [sortedOut(a), sortedOut(b)];
  sweepUpright(first.upright, second.upright, visit);
  const visitContacts = (one: Region, other: Region): void => {
    for (const { x, y } of contactPoints(one, other)) {
      const [own, met] = [a.at(x, y), b.at(x, y)];
      if (own >= 0 && met >= 0) visit(own, met);
    }
  };
  if (!first.slanted.isEmpty) visitContacts(first.slanted, b.source);
  if (!second.slanted.isEmpty) visitContacts(a.source, second.slanted);
}

const sortedOut = remembered((polygons: Polygons): Sorted => {
  const { labels, region } = polygons;
  const { flat, loose } = region;
  const isSlanted = new Uint8Array(polygons.count);
  for (let edge = flat.length >> 2; edge < labels.length; edge++) isSlanted[labels[edge]] = 1;
  const upright = new QuadList(flat.length >> 2);
  for (let at = 0; at < flat.length; at += 4) {
    const polygon = labels[at >> 2];
    if (isSlanted[polygon] === 0)
      upright.push(flat[at], flat[at + 1], flat[at + 2], flat[at + 3] > 0 ? polygon + 1 : 0);
  }
  return { upright: upright.view(), slanted: loose.length > 0 ? polygons.select(isSlanted) : EMPTY_REGION };
});

/** The lowest point that two polygons share lies on a bottom edge of one, so only those edges need to look around. */
function sweepUpright(a: Int32Array, b: Int32Array, visit: Visit): void {
  if (a.length === 0 || b.length === 0) return;
  const both = new Int32Array(a.length + b.length);
  both.set(a);
  both.set(b, a.length);
  const { edges, shift } = toColumns(both);
  const [first, second] = [edges.subarray(0, a.length), edges.subarray(a.length)];
  const forward = touching(first, second, shift);
  for (let at = 0; at < forward.length; at += 2) visit(forward[at], forward[at + 1]);
  const backward = touching(second, first, shift);
  for (let at = 0; at < backward.length; at += 2) visit(backward[at + 1], backward[at]);
}

function touching(edges: Int32Array, outline: Int32Array, shift: number, room = edges.length): Int32Array {
  const pairs = withKernels((space, kernels) => {
    const [own, other, output] = [space.addressOf(edges), space.addressOf(outline), space.scratch(8 * room)];
    kernels.startSweep();
    const count = kernels.findTouching(
      own,
      own + edges.byteLength,
      other,
      other + outline.byteLength,
      shift,
      output,
      room,
    );
    return count < 0 ? undefined : space.view(output, 2 * count).slice();
  });
  return pairs ?? touching(edges, outline, shift, 4 * room);
}
