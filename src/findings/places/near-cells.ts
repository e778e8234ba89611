import { type Bounds, emptyBounds, extend, grown, intersection } from '../../geometry/bounds';
import type { Cell, Layout, Shapes } from '../../layout/model';
import { buildScene } from '../../layout/scene/scene';
import { boundsOfCells } from '../../layout/survey/cell-bounds';
import { shapesIn } from '../blame/shapes';
import type { Box } from '../model';

/** Micrometres. */
const LEAST_MARGIN = 10;
/** Leaves room to place the box. */
const ROOM = grown({ x1: 0, y1: 0, x2: 0, y2: 0 }, 2 ** 29);

/** Around a cell's shapes and its origin, with half of its longer side to spare. */
function haloOf(extent: Bounds | undefined, dbu: number): Shapes {
  const box = { ...(extent ?? emptyBounds()) };
  extend(box, 0, 0, 0, 0);
  const margin = Math.max(LEAST_MARGIN / dbu, (box.x2 - box.x1) / 2, (box.y2 - box.y1) / 2);
  const { x1, y1, x2, y2 } = intersection(grown(box, Math.ceil(margin)), ROOM);
  return { boxes: Int32Array.of(x1, y1, x2, y2), points: new Int32Array(), polygonStarts: new Int32Array() };
}

/** Gives a test of whether a box lies where another version of one of these cells may well have had shapes. */
export function nearCells(layout: Layout, top: number, names: ReadonlySet<string>): (box: Box) => boolean {
  // Nothing hints at the size of a cell that is missing.
  if (layout.missingCells.some((name) => names.has(name))) return () => true;
  const extents = boundsOfCells(layout);
  const halos = new Map<Cell, Shapes>();
  layout.cells.forEach((cell, index) => {
    if (cell.kind !== 'repetition' && names.has(cell.name)) halos.set(cell, haloOf(extents[index], layout.dbu));
  });
  const scene = buildScene(layout, top, [{ name: 'halo', shapesOf: (cell) => halos.get(cell) }]);
  return (box) => {
    const [x1, y1, x2, y2] = box.map((length) => Math.round(length / layout.dbu));
    return shapesIn(scene, [0], { x1, y1, x2, y2 }, 1).length > 0;
  };
}
