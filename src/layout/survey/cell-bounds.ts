import { type Bounds, boundsOfPoints, emptyBounds, extend } from '../../geometry/bounds';
import type { Cell, Layout } from '../model';
import { transformBounds } from '../scene/transform';
import { copiesOf, outerCopiesOf, placementsOf } from './placements';

const isEmpty = ({ x1, x2 }: Bounds): boolean => x1 > x2;

function ownBounds({ shapes, labels }: Cell, only: string | undefined): Bounds {
  const bounds = emptyBounds();
  for (const [layer, { boxes, points }] of shapes) {
    if (only !== undefined && layer !== only) continue;
    for (const { x1, y1, x2, y2 } of [boxes, points].map(boundsOfPoints)) extend(bounds, x1, y1, x2, y2);
  }
  for (const [layer, texts] of labels) {
    if (only === undefined || layer === only) for (const { x, y } of texts) extend(bounds, x, y, x, y);
  }
  return bounds;
}

/** By cell: the box around the shapes and texts in and under it, on one layer or on all. Undefined if there are none. */
export function boundsOfCells({ cells }: Layout, layer?: string): (Bounds | undefined)[] {
  const found: (Bounds | undefined)[] = [];
  for (const cell of cells) {
    const bounds = ownBounds(cell, layer);
    for (const placement of placementsOf(cell)) {
      const inner = found[placement.cell];
      if (!inner) continue;
      for (const copy of outerCopiesOf(placement)) {
        const { x1, y1, x2, y2 } = transformBounds(copy, inner);
        extend(bounds, x1, y1, x2, y2);
      }
    }
    found.push(isEmpty(bounds) ? undefined : bounds);
  }
  return found;
}

/** The box of each placement under `top` of a cell with one of the names. Such cells are not looked into. */
export function placedBounds(layout: Layout, top: number, names: ReadonlySet<string>): Bounds[] {
  const bounds = boundsOfCells(layout);
  const known = new Map<number, Bounds[]>();
  const within = (index: number): Bounds[] => {
    const cell = layout.cells[index];
    if (cell.kind !== 'repetition' && names.has(cell.name)) return bounds[index] ? [bounds[index]] : [];
    let boxes = known.get(index);
    if (boxes) return boxes;
    known.set(index, (boxes = []));
    for (const placement of placementsOf(cell)) {
      const inner = within(placement.cell);
      if (inner.length === 0) continue;
      for (const copy of copiesOf(placement)) for (const box of inner) boxes.push(transformBounds(copy, box));
    }
    return boxes;
  };
  return within(top);
}
