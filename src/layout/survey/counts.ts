import { type Layout, PLACEMENT_SIZE, PlacementField as Field } from '../model';
import { polygonCount } from '../scene/scene';

export interface ShapeCount {
  /** Each placement counted. */
  flat: number;
  /** Each cell counted once. */
  stored: number;
}

function addCopies(copies: Float64Array, placements: Int32Array, times: number): void {
  for (let at = 0; at < placements.length; at += PLACEMENT_SIZE)
    copies[placements[at + Field.cell]] += times * placements[at + Field.columns] * placements[at + Field.rows];
}

/** How many shapes each layer has in and under a cell. */
export function shapeCounts({ cells }: Layout, top: number): Map<string, ShapeCount> {
  const counts = new Map<string, ShapeCount>();
  const copies = new Float64Array(top + 1);
  copies[top] = 1;
  // The file's own cells count once, however often they are placed. A repetition stands for shapes of such a cell.
  const storedCopies = new Float64Array(top + 1);
  for (let index = top; index >= 0; index--) {
    if (copies[index] === 0) continue;
    const cell = cells[index];
    addCopies(copies, cell.placements, copies[index]);
    addCopies(storedCopies, cell.placements, 1);
    for (const [layer, shapes] of cell.shapes) {
      const own = shapes.boxes.length / 4 + polygonCount(shapes);
      const { flat, stored } = counts.get(layer) ?? { flat: 0, stored: 0 };
      const times = cell.kind === 'repetition' ? storedCopies[index] : 1;
      counts.set(layer, { flat: flat + own * copies[index], stored: stored + own * times });
    }
  }
  return counts;
}
