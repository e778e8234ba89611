// Where a region's material lies along upright edges.
import { grown } from '../bounds';
import { type Segment, segmentBounds, snap } from '../lines/segment';
import { toColumns } from '../quads/columns';
import { QuadList } from '../quads/quad-list';
import { sortQuads } from '../quads/sort-quads';
import { intsFor, withKernels } from '../quads/workspace';
import { interleave } from '../region/flat-sweep';
import { remembered } from '../region/region';
import { EdgeSet } from './edge-set';

/** The numbers of the edges for which `materialAlong` does not hold: the loose ones, and those near such of the outline. */
export function crowdedEdges(edges: EdgeSet, outline: EdgeSet): number[] {
  const crowded = new Set(outline.loose.flatMap((edge) => edges.near(grown(segmentBounds(edge), 1))));
  for (let edge = edges.gridCount; edge < edges.count; edge++) crowded.add(edge);
  return [...crowded];
}

/** The stretches of material, just below or left of the edges' lines, that share a point with one of them. */
export function materialAlong(edges: EdgeSet, outline: EdgeSet): EdgeSet {
  const { horizontal, vertical } = stepped(outline);
  return new EdgeSet(materialBefore(edges.horizontal, horizontal), materialBefore(edges.vertical, vertical));
}

/** Outside its box, a loose edge bounds the material just as a step does. */
const stepped = remembered((outline: EdgeSet): EdgeSet => {
  if (outline.loose.length === 0) return outline;
  const [horizontal, vertical] = [new QuadList(), new QuadList()];
  const ends = ({ x1, y1, x2, y2 }: Segment): number[] => [x1, y1, x2, y2].map((value) => Math.round(snap(value)));
  for (const [x1, y1, x2, y2] of outline.loose.map(ends)) {
    if (x1 !== x2) horizontal.push(y1, Math.min(x1, x2), Math.max(x1, x2), Math.sign(x2 - x1));
    if (y1 !== y2) vertical.push(x2, Math.min(y1, y2), Math.max(y1, y2), Math.sign(y1 - y2));
  }
  const joined = (own: Int32Array, more: QuadList): Int32Array => interleave(own, sortQuads(more.view(), 2), 1);
  return new EdgeSet(joined(outline.horizontal, horizontal), joined(outline.vertical, vertical));
});

function materialBefore(edges: Int32Array, outline: Int32Array): Int32Array {
  if (edges.length === 0 || outline.length === 0) return new Int32Array(0);
  const both = intsFor(edges.length + outline.length);
  both.set(edges);
  both.set(outline, edges.length);
  const { edges: columns, shift, ranked } = toColumns(both);
  let material: Int32Array | undefined;
  for (let room = both.length >> 2; !material; room *= 4) {
    material = withKernels((space, kernels) => {
      const [first, output] = [space.addressOf(columns), space.scratch(16 * room)];
      const middle = first + edges.byteLength;
      kernels.startSweep();
      const count = kernels.findMaterial(first, middle, middle, first + both.byteLength, shift, output, room);
      return count < 0 ? undefined : space.keep(output, 4 * count);
    });
  }
  for (let at = 0; ranked && at < material.length; at += 4) {
    material[at + 1] = ranked[material[at + 1]];
    material[at + 2] = ranked[material[at + 2]];
  }
  return material;
}
