import type { LibraryBuilder } from '../draft/builder';
import type { ShapeList } from '../draft/shape-list';

// Nine elements in ten are a boundary of five points and nothing else: 64 bytes, with these record headers.
const SIZE = 64;
const BOUNDARY = 0x0004_0800;
const LAYER = 0x0006_0d02;
const DATATYPE = 0x0006_0e02;
const FIVE_POINTS = 0x002c_1003;
const END_ELEMENT = 0x0004_1100;

/** Reads rectangles for as long as they are on the layer of the first. Returns where they end. */
function readRun(view: DataView, at: number, last: number, shapes: ShapeList | undefined): number {
  const layer = view.getInt32(at + 8);
  const datatype = view.getInt32(at + 12);
  for (; at <= last; at += SIZE) {
    if (view.getInt32(at) !== BOUNDARY || view.getInt32(at + 4) !== LAYER) break;
    if (view.getInt32(at + 8) !== layer || view.getInt32(at + 12) !== datatype) break;
    if (view.getInt32(at + 16) !== FIVE_POINTS || view.getInt32(at + 60) !== END_ELEMENT) break;
    if (!shapes) continue;
    const x1 = view.getInt32(at + 20);
    const y1 = view.getInt32(at + 24);
    const x2 = view.getInt32(at + 36);
    const y2 = view.getInt32(at + 40);
    // The second and fourth points, whichever way round the outline goes.
    const swap = view.getInt32(at + 28) === x1 ? 0 : 16;
    if (view.getInt32(at + 28 + swap) !== x1 || view.getInt32(at + 32 + swap) !== y2) break;
    if (view.getInt32(at + 44 - swap) !== x2 || view.getInt32(at + 48 - swap) !== y1) break;
    if (view.getInt32(at + 52) !== x1 || view.getInt32(at + 56) !== y1) break;
    shapes.addBox(x1, y1, x2, y2);
  }
  return at;
}

/** A short cut past the reading of single records. Adds the plain rectangles at `at`, and returns where they end. */
export function readRectangles(view: DataView, at: number, builder: LibraryBuilder): number {
  const last = view.byteLength - SIZE;
  while (at <= last && view.getInt32(at) === BOUNDARY && view.getInt32(at + 4) === LAYER) {
    if (view.getInt32(at + 10) !== DATATYPE || view.getInt32(at + 16) !== FIVE_POINTS) break;
    const layer = builder.layer(view.getUint16(at + 8), view.getUint16(at + 14));
    const end = readRun(view, at, last, builder.shapesOn(layer));
    if (end === at) break;
    at = end;
  }
  return at;
}
