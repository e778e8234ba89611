import { type Bounds, emptyBounds, extend } from '../../geometry/bounds';
import { type Cell, type Layout, PLACEMENT_SIZE, PlacementField as Field } from '../model';
import { setPlacedExtent } from '../scene/placed-extent';
import { transformBounds } from '../scene/transform';
import { copiesOf, placementsOf } from './placements';

const isEmpty = ({ x1, x2 }: Bounds): boolean => x1 > x2;

function extendByPoints(bounds: Bounds, points: Int32Array): void {
  if (points.length === 0) return;
  let x1 = points[0];
  let y1 = points[1];
  let x2 = x1;
  let y2 = y1;
  for (let at = 2; at < points.length; at += 2) {
    x1 = Math.min(x1, points[at]);
    y1 = Math.min(y1, points[at + 1]);
    x2 = Math.max(x2, points[at]);
    y2 = Math.max(y2, points[at + 1]);
  }
  extend(bounds, x1, y1, x2, y2);
}

function ownBounds({ shapes, labels }: Cell, only: string | undefined): Bounds {
  const bounds = emptyBounds();
  for (const [layer, { boxes, points }] of shapes) {
    if (only !== undefined && layer !== only) continue;
    extendByPoints(bounds, boxes);
    extendByPoints(bounds, points);
  }
  for (const [layer, texts] of labels) {
    if (only === undefined || layer === only) for (const { x, y } of texts) extend(bounds, x, y, x, y);
  }
  return bounds;
}

function extendByPlacements(bounds: Bounds, placements: Int32Array, ofCells: readonly (Bounds | undefined)[]): void {
  const placed = emptyBounds();
  for (let at = 0; at < placements.length; at += PLACEMENT_SIZE) {
    const inner = ofCells[placements[at + Field.cell]];
    if (!inner) continue;
    setPlacedExtent(placed, placements, at, inner);
    extend(bounds, placed.x1, placed.y1, placed.x2, placed.y2);
  }
}

/** By cell: the box around the shapes and texts in and under it, on one layer or on all. Undefined if there are none. */
export function boundsOfCells({ cells }: Layout, layer?: string): (Bounds | undefined)[] {
  const found: (Bounds | undefined)[] = [];
  for (const cell of cells) {
    const bounds = ownBounds(cell, layer);
    extendByPlacements(bounds, cell.placements, found);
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
