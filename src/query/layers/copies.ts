import { type Bounds, emptyBounds, extend, halves } from '../../geometry/bounds';
import { itemAt } from '../../geometry/box-index';
import { PLACEMENT_SIZE, PlacementField as Field } from '../../layout/model';
import { cellExtent, PLACEMENT_LIST_HEADER, type Scene } from '../../layout/scene/scene';
import { transformBounds } from '../../layout/scene/transform';
import { child, type Instance } from '../../layout/scene/walk';

/** A block of the copies that one placement makes. Halving it finds the few that matter in an array of any size. */
export class Copies {
  private constructor(
    private readonly scene: Scene,
    private readonly parent: Instance,
    private readonly record: number,
    /** The first and last column (x) and row (y). */
    private readonly block: Bounds,
  ) {}

  /** All copies of the placement in a slot of the parent's cell. */
  static inSlot(scene: Scene, parent: Instance, slot: number): Copies {
    const { data } = scene;
    const list = scene.placementLists[parent.cell];
    const record = data[list] + PLACEMENT_SIZE * itemAt(data, list + PLACEMENT_LIST_HEADER, slot);
    const block = { x1: 0, y1: 0, x2: data[record + Field.columns] - 1, y2: data[record + Field.rows] - 1 };
    return new Copies(scene, parent, record, block);
  }

  get count(): number {
    const { x1, y1, x2, y2 } = this.block;
    return (x2 - x1 + 1) * (y2 - y1 + 1);
  }

  get shapeCount(): number {
    return this.count * this.scene.flatTotals[this.scene.data[this.record + Field.cell]];
  }

  first(): Instance {
    return child(this.scene.data, this.record, this.parent, this.block.x1, this.block.y1);
  }

  extent(): Bounds {
    const { scene, block } = this;
    const extent = emptyBounds();
    for (let corner = 0; corner < (this.count === 1 ? 1 : 4); corner++) {
      const column = corner & 1 ? block.x2 : block.x1;
      const copy = child(scene.data, this.record, this.parent, column, corner & 2 ? block.y2 : block.y1);
      const { x1, y1, x2, y2 } = transformBounds(copy, cellExtent(scene, copy.cell));
      extend(extent, x1, y1, x2, y2);
    }
    return extent;
  }

  /** Of more than one copy. */
  halves(): Copies[] {
    return halves(this.block).map((half) => new Copies(this.scene, this.parent, this.record, half));
  }
}
