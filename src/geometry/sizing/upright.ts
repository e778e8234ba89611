// Sizing of a region without loose edges. Sizing by a box is sizing along one axis, then along the other.
import { edgesOf } from '../edges/edge-set';
import { shiftFor } from '../quads/columns';
import type { Kernels } from '../quads/kernels';
import { withKernels, type Workspace } from '../quads/workspace';
import { FILLS } from '../region/fill';
import { sweepAt, sweepFlat } from '../region/flat-sweep';
import { boundsOf, Region } from '../region/region';

/** Writes two sorted lists, as the kernels of kernels/sizing.ts do. */
type Move = (kernels: Kernels, edges: number, stop: number, first: number, second: number) => void;

export function sizeUpright(region: Region, dx: number, dy: number): Region {
  const tall = dy === 0 ? region : sizeAlongY(region, dy);
  return dx === 0 || tall.isEmpty ? tall : sizeAlongX(tall, dx);
}

function sizeAlongY(region: Region, by: number): Region {
  const { x1, x2 } = boundsOf(region);
  const move: Move = (kernels, edges, stop, ...lists) => kernels.moveLevels(edges, stop, by, ...lists);
  const shift = shiftFor(x1, x2);
  if (shift !== undefined) return sweepMoved(region, move, shift);
  const moved = withKernels((space) => space.keep(moveEdges(space, region.flat, move).address, region.flat.length));
  return new Region(sweepFlat(moved, FILLS.positive));
}

function sizeAlongX(region: Region, by: number): Region {
  const { x1, x2 } = boundsOf(region);
  const shift = shiftFor(x1 - Math.abs(by), x2 + Math.abs(by));
  if (shift === undefined) return transposed(sizeAlongY(transposed(region), by));
  return sweepMoved(
    region,
    (kernels, edges, stop, ...lists) => kernels.moveEnds(edges, stop, shift, by, ...lists),
    shift,
  );
}

const transposed = (region: Region): Region => new Region(edgesOf(region).vertical);

function sweepMoved({ flat }: Region, move: Move, shift: number): Region {
  return withKernels((space) => {
    const { address, bytes } = moveEdges(space, flat, move);
    return new Region(sweepAt(space, address, bytes, shift, FILLS.positive));
  });
}

/** The moved edges, sorted, in scratch space. */
function moveEdges(space: Workspace, flat: Int32Array, move: Move): { address: number; bytes: number } {
  const edges = space.addressOf(flat);
  const [first, second, address] = [0, 1, 2].map(() => space.scratch(flat.byteLength));
  move(space.kernels, edges, edges + flat.byteLength, first, second);
  const [firstBytes, secondBytes] = [16 * space.results[0], 16 * space.results[1]];
  space.kernels.interleave(first, first + firstBytes, second, second + secondBytes, 1, address);
  return { address, bytes: firstBytes + secondBytes };
}
