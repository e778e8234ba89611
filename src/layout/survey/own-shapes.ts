import { type Cell, type Layout, PLACEMENT_SIZE, PlacementField } from '../model';
import { polygonCount } from '../scene/scene';
import { copiesOf, placementsOf } from './placements';

/** The layers on which the file gives a cell shapes or texts, and the file's cells that it places. */
export function contentsOfCell({ cells }: Layout, index: number): { layers: string[]; children: number[] } {
  const cell = cells[index];
  const placed = [...new Set(Array.from(placementsOf(cell), (placement) => placement.cell))];
  const repeated = placed.filter((child) => cells[child].kind === 'repetition');
  const original = (child: number): number =>
    cells[child].kind === 'drawn'
      ? child
      : cells.findIndex(({ kind, name }) => kind === 'drawn' && name === cells[child].name);
  return {
    layers: [
      ...new Set([index, ...repeated].flatMap((each) => cells[each].layersInFile).concat([...cell.labels.keys()])),
    ],
    children: [...new Set(placed.filter((child) => cells[child].kind !== 'repetition').map(original))],
  };
}

/** The records of a cell's placements, without those that stand for repeated shapes. */
export function ownPlacements({ cells }: Layout, index: number): number[][] {
  const { placements } = cells[index];
  const recordAt = (i: number): number[] => [...placements.subarray(i * PLACEMENT_SIZE, (i + 1) * PLACEMENT_SIZE)];
  const records = Array.from({ length: placements.length / PLACEMENT_SIZE }, (_, i) => recordAt(i));
  return records.filter((record) => cells[record[PlacementField.cell]].kind !== 'repetition');
}

/** A cell's own boxes and polygons on a layer, with repetitions written out. */
export function ownShapes({ cells }: Layout, index: number, layer: string): { boxes: number[]; polygons: number[][] } {
  const boxes: number[] = [];
  const polygons: number[][] = [];
  const add = (cell: Cell, dx: number, dy: number): void => {
    const shapes = cell.shapes.get(layer);
    if (!shapes) return;
    const moved = (value: number, at: number): number => value + (at & 1 ? dy : dx);
    shapes.boxes.forEach((value, at) => boxes.push(moved(value, at)));
    const { points, polygonStarts: starts } = shapes;
    for (let i = 0; i < polygonCount(shapes); i++)
      polygons.push(Array.from(points.subarray(2 * starts[i], 2 * starts[i + 1]), moved));
  };
  add(cells[index], 0, 0);
  for (const placement of placementsOf(cells[index])) {
    const child = cells[placement.cell];
    if (child.kind !== 'repetition' || !child.shapes.has(layer)) continue;
    for (const { dx, dy } of copiesOf(placement)) add(child, dx, dy);
  }
  return { boxes, polygons };
}
