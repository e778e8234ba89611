import { movedRecords } from '../lines/move-spans';
import { recordsOf, type Region, regionOfRecords } from './region';

export { movedLine } from '../lines/line';

/** Records of level, from, to and sign. */
export function movedQuads(quads: Int32Array, across: number, along: number): Int32Array {
  const moved = new Int32Array(quads.length);
  for (let at = 0; at < quads.length; at += 4) {
    moved[at] = quads[at] + across;
    moved[at + 1] = quads[at + 1] + along;
    moved[at + 2] = quads[at + 2] + along;
    moved[at + 3] = quads[at + 3];
  }
  return moved;
}

/** Moved by whole numbers. It is exactly the region that the same operations give of moved shapes. */
export function movedRegion(region: Region, dx: number, dy: number): Region {
  return regionOfRecords(movedQuads(region.flat, dy, dx), movedRecords(recordsOf(region), dx, dy));
}
