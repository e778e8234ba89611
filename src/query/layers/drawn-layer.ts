import { type Bounds, encloses, touches } from '../../geometry/bounds';
import type { Layout } from '../../layout/model';
import { FoundShape, namedInstance, placementInParent } from '../../layout/scene/find';
import { buildScene, cellExtent, type MadeLayer, type Scene } from '../../layout/scene/scene';
import { untransformBounds } from '../../layout/scene/transform';
import { type Instance, rootInstance } from '../../layout/scene/walk';
import { inMicrometres } from '../../support/units';
import type { Origin, PathStep } from '../model/answer';
import { CellTrees } from './cell-trees';
import { Copies } from './copies';
import type { Hit, LayerIndex, NearHit } from './layer-index';
import { NearestSearch } from './nearest';
import type { Probe } from '../model/probe';

export interface DrawnHit extends Hit {
  instance: Instance;
  /** In the cell's `Shapes`. */
  number: number;
}

interface Search {
  window: Bounds;
  visit(hit: DrawnHit): unknown;
  /** If given, copies that lie wholly in the window go here, and their shapes are not visited. */
  takeWhole?(copies: Copies): void;
}

/** A layer as it is drawn. Questions walk the hierarchy, and look only into the cells that they reach. */
export class DrawnLayer implements LayerIndex {
  readonly layer: string;
  readonly size: number;
  readonly bounds: Bounds;
  private readonly scene: Scene;
  private readonly trees: CellTrees;
  private readonly paths = new WeakMap<Instance, PathStep[]>();

  constructor(
    private readonly layout: Layout,
    top: number,
    layer: string | MadeLayer,
  ) {
    this.scene = buildScene(layout, top, [layer]);
    this.layer = this.scene.layers[0];
    this.trees = new CellTrees(this.scene);
    this.size = this.scene.flatTotals[top];
    this.bounds = cellExtent(this.scene, top);
  }

  get topPath(): PathStep[] {
    return this.pathTo(rootInstance(this.scene));
  }

  search(window: Bounds, visit: (hit: DrawnHit) => unknown): void {
    this.searchCell(rootInstance(this.scene), { window, visit });
  }

  count(window: Bounds, accepts: (hit: Hit) => boolean): number {
    let count = 0;
    this.searchCell(rootInstance(this.scene), {
      window,
      visit: (hit) => (count += Number(accepts(hit))),
      takeWhole: (copies) => (count += copies.shapeCount),
    });
    return count;
  }

  byDistance(probe: Probe): Iterable<NearHit> {
    return new NearestSearch(this.scene, this.trees, probe, (instance, slot) => this.hitAt(instance, slot));
  }

  originOf({ instance, number }: DrawnHit): Origin {
    const path = this.pathTo(instance);
    const note = this.layout.cells[instance.cell].shapes.get(this.layer)?.notes?.[number];
    return { cell: path[path.length - 1].cell, path, name: note?.name, line: note?.line };
  }

  /** Returns false if the search was stopped. */
  private searchCell(instance: Instance, search: Search): boolean {
    const { x1, y1, x2, y2 } = untransformBounds(instance, search.window);
    const shapes = this.trees.shapesOf(instance.cell).search(x1, y1, x2, y2);
    if (shapes.some((slot) => search.visit(this.hitAt(instance, slot)) === false)) return false;
    const placements = this.trees.placementsOf(instance.cell).search(x1, y1, x2, y2);
    return placements.every((slot) => this.searchCopies(Copies.inSlot(this.scene, instance, slot), search));
  }

  private searchCopies(copies: Copies, search: Search): boolean {
    const extent = copies.extent();
    if (!touches(search.window, extent)) return true;
    if (search.takeWhole && encloses(search.window, extent)) {
      search.takeWhole(copies);
      return true;
    }
    if (copies.count === 1) return this.searchCell(copies.first(), search);
    return copies.halves().every((half) => this.searchCopies(half, search));
  }

  private hitAt(instance: Instance, slot: number): DrawnHit {
    const { bounds, points, number } = new FoundShape(this.scene, instance, 0, slot);
    return { source: this, bounds, rings: points && [points], instance, number };
  }

  private pathTo(placed: Instance): PathStep[] {
    const instance = namedInstance(this.layout, placed);
    let path = this.paths.get(instance);
    if (!path) {
      const { orientation, x, y } = placementInParent(instance);
      const step: PathStep = {
        cell: this.layout.cells[instance.cell].name,
        x: inMicrometres(x, this.layout.dbu),
        y: inMicrometres(y, this.layout.dbu),
        rotate: (90 * (orientation & 3)) as PathStep['rotate'],
        mirror: orientation >= 4,
      };
      path = instance.parent ? [...this.pathTo(instance.parent), step] : [step];
      this.paths.set(instance, path);
    }
    return path;
  }
}
