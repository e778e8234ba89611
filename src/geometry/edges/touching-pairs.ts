import { contactPoints } from './contacts';
import type { Span } from '../lines/line';
import { toColumns } from '../quads/columns';
import { withKernels } from '../quads/workspace';
import { interleave } from '../region/flat-sweep';
import { combine } from '../region/merge';
import { Polygons } from '../polygons/polygons';
import { QuadList } from '../quads/quad-list';
import { areaOf, EMPTY_REGION, type Region, remembered, spanBounds } from '../region/region';
import { Soup } from '../region/soup';

/** A slanted edge is covered by boxes of about this many database units, but by no more than that. */
const [STEP, MOST_STEPS] = [500, 1000];

type Visit = (first: number, second: number) => void;

/** A region's polygons, as the part that the fast sweep takes and the rest. */
interface Sorted {
  /** y, x1, x2 and a tag for each edge: the polygon plus 1, or with the material below 0. */
  upright: Int32Array;
  /** The polygons with a loose edge, or only their parts around those edges. */
  slanted: Region;
  /** For such parts: what holds them, with room to spare. */
  zone?: Region;
}

/** Visits each two polygons, one of either set, that share at least a point; some more than once. */
export function forEachTouchingPair(a: Polygons, b: Polygons, visit: Visit): void {
  if (a.count === 0 || b.count === 0) return;
  const [first, second] = [sortedOut(a), sortedOut(b)];
  sweepUpright(first.upright, second.upright, visit);
  const visitContacts = ({ slanted, zone }: Sorted, other: Region): void => {
    if (slanted.isEmpty) return;
    for (const { x, y } of contactPoints(slanted, zone ? combine(other, zone, 'and') : other)) {
      const [own, met] = [a.at(x, y), b.at(x, y)];
      if (own >= 0 && met >= 0) visit(own, met);
    }
  };
  visitContacts(first, b.source);
  visitContacts(second, a.source);
}

const sortedOut = remembered((polygons: Polygons): Sorted => {
  const { labels, region } = polygons;
  const isSlanted = new Uint8Array(polygons.count);
  for (let edge = region.flat.length >> 2; edge < labels.length; edge++) isSlanted[labels[edge]] = 1;
  const upright = tagged(polygons, (polygon) => (isSlanted[polygon] ? -1 : polygon));
  if (region.loose.length === 0) return { upright, slanted: EMPTY_REGION };
  const slanted = polygons.select(isSlanted);
  return cutAroundSlants(polygons, upright, slanted) ?? { upright, slanted };
});

/** A rail with one bevelled corner can have thousands of vias. Undefined where cutting it up would gain little. */
function cutAroundSlants(polygons: Polygons, upright: Int32Array, slanted: Region): Sorted | undefined {
  const around = boxesAroundSlants(slanted, 1);
  if (areaOf(around) > areaOf(slanted) / 2) return undefined;
  const rest = new Polygons(combine(slanted, around, 'not'), 'areas');
  if (rest.source.loose.length > 0) return undefined;
  const owners = rest.anchors([...rest.areas.keys()]).map(({ x, y }) => polygons.at(x, y));
  return {
    upright: interleave(
      upright,
      tagged(rest, (piece) => owners[piece]),
      1,
    ),
    slanted: combine(slanted, around, 'and'),
    zone: boxesAroundSlants(slanted, 2),
  };
}

/** The box of a long diagonal would hold far more than what lies along it. */
function stepsOf(span: Span): Span[] {
  const { x1, y1, x2, y2 } = spanBounds(span);
  const count = Math.min(Math.ceil(Math.min(x2 - x1, y2 - y1) / STEP), MOST_STEPS) || 1;
  const xAt = (step: number): number => (step === count ? x2 : x1 + ((x2 - x1) * step) / count);
  return Array.from({ length: count }, (_, step) => ({ ...span, x1: xAt(step), x2: xAt(step + 1) }));
}

function boxesAroundSlants({ loose }: Region, margin: number): Region {
  const soup = new Soup();
  for (const { x1, y1, x2, y2 } of loose.flatMap(stepsOf).map(spanBounds)) {
    soup.addBox(Math.floor(x1) - margin, Math.floor(y1) - margin, Math.ceil(x2) + margin, Math.ceil(y2) + margin);
  }
  return soup.merged();
}

/** The horizontal edges of the polygons whose owner is not -1. */
function tagged({ labels, region: { flat } }: Polygons, ownerOf: (polygon: number) => number): Int32Array {
  const edges = new QuadList(flat.length >> 2);
  for (let at = 0; at < flat.length; at += 4) {
    const owner = ownerOf(labels[at >> 2]);
    if (owner >= 0) edges.push(flat[at], flat[at + 1], flat[at + 2], flat[at + 3] > 0 ? owner + 1 : 0);
  }
  return edges.view();
}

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
