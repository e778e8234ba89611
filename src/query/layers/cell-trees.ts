import { boxAt } from '../../geometry/box-index';
import { KdTree } from '../../geometry/trees/kd-tree';
import { PLACEMENT_LIST_HEADER, type Scene, SHAPE_LIST_HEADER } from '../../layout/scene/scene';
import { shapeList } from '../../layout/scene/shapes';

/** Kd-trees for the cells of a scene with one layer, each built when it is first needed. Items are the scene's slots. */
export class CellTrees {
  private readonly byList = new Map<number, KdTree>([[0, KdTree.ofBoxes(new Int32Array(0))]]);

  constructor(private readonly scene: Scene) {}

  shapesOf(cell: number): KdTree {
    return this.treeOf(shapeList(this.scene, cell, 0), SHAPE_LIST_HEADER);
  }

  placementsOf(cell: number): KdTree {
    return this.treeOf(this.scene.placementLists[cell], PLACEMENT_LIST_HEADER);
  }

  private treeOf(list: number, header: number): KdTree {
    let tree = this.byList.get(list);
    if (!tree) {
      const { data } = this.scene;
      const index = list + header;
      tree = KdTree.ofBoxes(data.subarray(boxAt(data, index, 0), boxAt(data, index, data[index])));
      this.byList.set(list, tree);
    }
    return tree;
  }
}
