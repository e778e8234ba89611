import { type Bounds, touches } from '../../geometry/bounds';
import { PLACEMENT_SIZE, PlacementField as Field } from '../../layout/model';
import { cellExtent } from '../../layout/scene/scene';
import { transformBounds, transformX, transformY, untransformBounds } from '../../layout/scene/transform';
import { forEachCopy, type Instance, placementsNear, rootInstance } from '../../layout/scene/walk';
import type { Picture } from './picture';

/** Up to this many placements are tried one by one; more are looked up in the index. */
const FEW_PLACEMENTS = 500;
/** So that no frame takes long, whatever the hierarchy. */
const MOST_INSTANCES = 3000;

/** A placed cell, in the top cell's database units. */
export interface SeenCell {
  name: string;
  isTop: boolean;
  bounds: Bounds;
  /** Its own texts within the window, unless they are more than `most`. */
  labels(most: number): { text: string; x: number; y: number }[];
}

/** Finds the cells that are large enough to be seen, without a look at the many that are not. */
export class CellFinder {
  /** By cell, then by the cell that it places: where the scene has the records. */
  private readonly records: (Map<number, number[]> | undefined)[] = [];

  constructor(private readonly picture: Picture) {}

  /** The top cell and those under it that touch the window and have both sides that long, level by level. */
  find(window: Bounds, leastSide: number): SeenCell[] {
    const { scene, cells } = this.picture;
    const instances = [rootInstance(scene)];
    const meet = (child: Instance): void => {
      if (instances.length < MOST_INSTANCES && touches(this.boundsOf(child), window)) instances.push(child);
    };
    for (const instance of instances) {
      const local = untransformBounds(instance, window);
      for (const record of this.largeRecords(instance.cell, local, leastSide)) {
        forEachCopy(scene, record, instance, local, meet);
      }
    }
    return instances.filter(({ cell }) => cells[cell].kind !== 'repetition').map((one) => this.describe(one, window));
  }

  private describe(instance: Instance, window: Bounds): SeenCell {
    const { name, labels } = this.picture.cells[instance.cell];
    const labelsInWindow: SeenCell['labels'] = (most) => {
      const { x1, y1, x2, y2 } = untransformBounds(instance, window);
      const seen = [...labels.values()].flatMap((list) =>
        list.filter(({ x, y }) => x >= x1 && x <= x2 && y >= y1 && y <= y2),
      );
      if (seen.length > most) return [];
      return seen.map(({ text, x, y }) => ({ text, x: transformX(instance, x, y), y: transformY(instance, x, y) }));
    };
    return { name, isTop: !instance.parent, bounds: this.boundsOf(instance), labels: labelsInWindow };
  }

  private boundsOf(instance: Instance): Bounds {
    return transformBounds(instance, this.extentOf(instance.cell));
  }

  private extentOf(cell: number): Bounds {
    const { extent } = this.picture.cells[cell];
    return extent
      ? { x1: extent[0], y1: extent[1], x2: extent[2], y2: extent[3] }
      : cellExtent(this.picture.scene, cell);
  }

  private largeRecords(cell: number, window: Bounds, leastSide: number): number[] {
    const { scene } = this.picture;
    const isLarge = (child: number): boolean => {
      const { x1, y1, x2, y2 } = this.extentOf(child);
      return Math.min(x2 - x1, y2 - y1) >= leastSide;
    };
    const byChild = (this.records[cell] ??= this.recordsByChild(cell));
    const large = [...byChild].filter(([child]) => isLarge(child)).map(([, records]) => records);
    if (large.reduce((sum, { length }) => sum + length, 0) <= FEW_PLACEMENTS) return large.flat();
    return placementsNear(scene, cell, window).filter((record) => isLarge(scene.data[record + Field.cell]));
  }

  private recordsByChild(cell: number): Map<number, number[]> {
    const { scene, cells } = this.picture;
    const { placements } = cells[cell];
    const byChild = new Map<number, number[]>();
    // The scene has the records in the cell's order, but for those of empty cells.
    let record = scene.data[scene.placementLists[cell]];
    for (let at = 0; at < placements.length; at += PLACEMENT_SIZE) {
      const child = placements[at + Field.cell];
      if (scene.flatTotals[child] === 0) continue;
      const records = byChild.get(child);
      if (records) records.push(record);
      else byChild.set(child, [record]);
      record += PLACEMENT_SIZE;
    }
    return byChild;
  }
}
