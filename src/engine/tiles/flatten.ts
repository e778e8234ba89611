import { type Bounds, intersection, moved, touches } from '../../geometry/bounds';
import { EMPTY_REGION, type Region, remembered } from '../../geometry/region/region';
import { WHOLE_PLANE } from '../../geometry/region/soup';
import { PlacementField as Field } from '../../layout/model';
import { cellExtent, type Scene } from '../../layout/scene/scene';
import { shapeList } from '../../layout/scene/shapes';
import { transformBounds, untransformBounds } from '../../layout/scene/transform';
import { forEachCopy, type Instance, placementsNear, rootInstance } from '../../layout/scene/walk';
import { groupBy } from '../../support/group';
import type { Tile } from '../model/step';
import { mergedCellsOf } from './merged-cells';

import { type MergedCell, mergePieces, type Pieces } from './placing';

/** All edges of a merged cell are placed, so one with more than this must have that share of its box in the window. */
const [FEW_EDGES, LEAST_SHARE] = [200, 1 / 4];

/** An instance near a tile. One walk serves all layers, and goes only as far down as one of them needs. */
interface Branch {
  instance: Instance;
  extent: Bounds;
  /** The margin within which its children are listed. */
  margin: number;
  families: Family[];
}

/** The placements of one cell. */
interface Family {
  cell: number;
  records: number[];
  copies?: Branch[];
}

const branchOf = (scene: Scene, instance: Instance): Branch => ({
  instance,
  extent: transformBounds(instance, cellExtent(scene, instance.cell)),
  margin: -1,
  families: [],
});

const rootOf = remembered(({ scene }: Tile): Branch => branchOf(scene, rootInstance(scene)));

const windowInTop = (tile: Tile, margin: number): Bounds => moved(tile.window(margin), tile.origin.x, tile.origin.y);

const areaOf = ({ x1, y1, x2, y2 }: Bounds): number => (x2 - x1) * (y2 - y1);

/** The merged shapes of one of the scene's layers within the margin, of the instances that `keep` lets pass. */
export function flatten(tile: Tile, layer: number, margin: number, keep?: (instance: Instance) => boolean): Region {
  const window = intersection(windowInTop(tile, margin), WHOLE_PLANE);
  if (window.x1 >= window.x2 || window.y1 >= window.y2) return EMPTY_REGION;
  const collector = new Collector(tile, layer, margin, window, keep);
  collector.visit(rootOf(tile));
  return mergePieces(tile.scene, layer, collector, window, tile.origin);
}

/** Goes down the hierarchy until it meets merged cells. */
class Collector implements Pieces {
  readonly instances: Instance[] = [];
  readonly merged: (MergedCell | undefined)[] = [];
  private readonly cells;

  constructor(
    private readonly tile: Tile,
    private readonly layer: number,
    private readonly margin: number,
    private readonly window: Bounds,
    private readonly keep?: (instance: Instance) => boolean,
  ) {
    this.cells = mergedCellsOf(tile.scene);
  }

  visit(branch: Branch): void {
    const { tile, layer, window, keep } = this;
    const { scene } = tile;
    const { instance } = branch;
    const isLeaf = scene.placementLists[instance.cell] === 0;
    const merged = isLeaf || !keep ? this.mergedAt(branch) : undefined;
    if ((merged || shapeList(scene, instance.cell, layer) !== 0) && (!keep || keep(instance))) {
      this.instances.push(instance);
      this.merged.push(merged);
    }
    if (merged || isLeaf) return;
    for (const family of this.familiesOf(branch)) {
      if (scene.flatCounts[family.cell * scene.layers.length + layer] === 0) continue;
      family.copies ??= this.copiesOf(family, branch);
      for (const copy of family.copies) if (touches(copy.extent, window)) this.visit(copy);
    }
  }

  private mergedAt({ instance, extent }: Branch): MergedCell | undefined {
    const merged = this.cells.of(instance, this.layer);
    if (!merged || merged.flat.length + merged.slanted.length <= 4 * FEW_EDGES) return merged;
    return areaOf(intersection(extent, this.window)) >= LEAST_SHARE * areaOf(extent) ? merged : undefined;
  }

  private familiesOf(branch: Branch): Family[] {
    if (branch.margin >= this.margin) return branch.families;
    const { scene, nearMargin } = this.tile;
    branch.margin = Math.max(this.margin, nearMargin);
    const records = placementsNear(scene, branch.instance.cell, this.windowOf(branch));
    const byCell = groupBy(records, (record) => scene.data[record + Field.cell]);
    return (branch.families = Array.from(byCell, ([cell, own]) => ({ cell, records: own, copies: undefined })));
  }

  private copiesOf({ records }: Family, parent: Branch): Branch[] {
    const { scene } = this.tile;
    const copies: Branch[] = [];
    const window = this.windowOf(parent);
    const add = (copy: Instance): void => void copies.push(branchOf(scene, copy));
    for (const record of records) forEachCopy(scene, record, parent.instance, window, add);
    return copies;
  }

  /** In the cell's coordinates. */
  private windowOf({ instance, margin }: Branch): Bounds {
    return untransformBounds(instance, windowInTop(this.tile, margin));
  }
}
