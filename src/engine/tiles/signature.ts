import { type Bounds, grown, intersection, moved } from '../../geometry/bounds';
import { isOrthogonal } from '../../geometry/lines/rings';
import { PLACEMENT_SIZE, PlacementField as Field } from '../../layout/model';
import { cellExtent, PLACEMENT_LIST_HEADER, type Scene } from '../../layout/scene/scene';
import { extentAt, polygonAt, polygonPoints, searchShapes, shapeList, shapesIn } from '../../layout/scene/shapes';
import { untransformBounds, XX, XY, YX, YY } from '../../layout/scene/transform';
import {
  child,
  forEachCopy,
  type Indices,
  indicesNear,
  type Instance,
  offsetsNear,
  placementsNear,
  rootInstance,
} from '../../layout/scene/walk';
import type { Program } from '../program/program';
import { Digest } from './digest';

/** What a record stands for. */
const [FRAME, BOX, POLYGON, INSTANCE, PLACEMENT, NAMES] = [1, 2, 3, 4, 5, 6];
/** Of a polygon with more, the vertices are hashed once and not for each tile. */
const FEW_COORDINATES = 128;
const EVERYWHERE = { x1: -Infinity, y1: -Infinity, x2: Infinity, y2: Infinity };

/** A tile while it is hashed. `names` stands for the cell name patterns that the path so far fits. */
interface View {
  digest: Digest;
  window: Bounds;
  names: number;
}

/**
 * Hashes all that a tile's results depend on in the layout, relative to the tile. Tiles with one signature give one
 * result, in this layout or in a later version of it. Names, and the order of cells and shapes, do not count.
 */
export class Signatures {
  private readonly scene: Scene;
  private readonly named: Uint8Array[];
  private readonly cells = new Map<number, Digest>();
  private readonly polygons = new Map<number, Digest>();

  constructor(private readonly program: Program) {
    this.scene = program.setup.scene;
    this.named = Object.values(program.setup.cellsNamed);
  }

  of(core: Bounds): string {
    const { margin, domain, periods, setup } = this.program;
    const local = (box: Bounds): Bounds => moved(box, -core.x1, -core.y1);
    const window = grown(local(core), margin + 1);
    const digest = new Digest().word(FRAME);
    for (const box of [core, domain, setup.die ?? core]) addBounds(digest, intersection(local(box), window));
    for (const period of periods) digest.word(remainder(core.x1, period)).word(remainder(core.y1, period));
    digest.end();
    this.addInstance({ digest, window, names: 0 }, rootInstance(this.scene, core.x1, core.y1));
    return digest.toString();
  }

  private addInstance(outer: View, instance: Instance): void {
    const { scene } = this;
    const { window } = outer;
    const { cell } = instance;
    const view = { ...outer, names: this.namesWith(outer.names, cell) };
    const local = untransformBounds(instance, window);
    for (let layer = 0; layer < scene.layers.length; layer++) {
      const list = shapeList(scene, cell, layer);
      if (list !== 0) this.addShapes(view, instance, layer, list, local);
    }
    for (const record of placementsNear(scene, cell, local)) {
      const { x1, y1, x2, y2 } = cellExtent(scene, scene.data[record + Field.cell]);
      const isSmall = Math.max(x2 - x1, y2 - y1) <= Math.min(window.x2 - window.x1, window.y2 - window.y1);
      if (isSmall) this.addCopies(view, instance, record, local);
      else forEachCopy(scene, record, instance, local, (copy) => this.addInstance(view, copy));
    }
  }

  /** A cell that is smaller than the window counts as a whole, even where it sticks out; so does an array of such. */
  private addCopies({ digest, names }: View, parent: Instance, record: number, window: Bounds): void {
    const { data } = this.scene;
    const offsets = offsetsNear(this.scene, record, window);
    const columns = indicesNear(data, record, offsets, 'columns');
    const rows = indicesNear(data, record, offsets, 'rows');
    if (columns.first > columns.last || rows.first > rows.last) return;
    const { cell, orientation, dx, dy } = child(data, record, parent, columns.first, rows.first);
    digest.word(INSTANCE).word(names).word(orientation).word(dx).word(dy).bag(this.cellDigest(cell));
    const addSteps = ({ first, last }: Indices, step: number): void => {
      digest.word(last - first);
      if (last > first) addWords(digest.word(parent.orientation), data, step, step + 2);
    };
    addSteps(columns, record + Field.columnStepX);
    addSteps(rows, record + Field.rowStepX);
    digest.end();
  }

  /** A wire that runs through a tile looks the same wherever it ends, unless a check looks at whole shapes. */
  private addShapes(view: View, instance: Instance, layer: number, list: number, local: Bounds): void {
    const { data } = this.scene;
    const slots: number[] = [];
    searchShapes(data, list, local, slots);
    const isWhole = this.program.wholeShapeLayers.includes(layer);
    const boxes = placedBoxes(data, list, slots, instance, isWhole ? EVERYWHERE : local);
    view.digest.word(BOX).word(view.names).word(layer).endWithEach(boxes);
    if (boxes.length === 4 * slots.length) return;
    for (const slot of slots) {
      const polygon = polygonAt(data, list, slot);
      if (polygon !== 0) this.addPolygon(view, instance, layer, polygon, isWhole);
    }
  }

  private addPolygon(view: View, instance: Instance, layer: number, polygon: number, isWhole: boolean): void {
    const { data } = this.scene;
    const { digest, window, names } = view;
    digest.word(POLYGON).word(names).word(layer);
    const isSmall = !isWhole && data[polygon + 2] - data[polygon] <= FEW_COORDINATES;
    const points = isSmall ? polygonPoints(data, polygon, instance) : [];
    if (isSmall && isOrthogonal(points)) addRing(digest.word(points.length), pressed(points, window));
    else {
      const { orientation, dx, dy } = instance;
      digest.word(-1).word(orientation).word(dx).word(dy).bag(this.polygonDigest(polygon, layer));
    }
    digest.end();
  }

  private namesWith(names: number, cell: number): number {
    return this.named.reduce((hash, flags, i) => (flags[cell] ? Math.imul(hash + i + 1, 0x9e3779b1) : hash), names);
  }

  private polygonDigest(polygon: number, layer: number): Digest {
    let digest = this.polygons.get(polygon);
    if (!digest) {
      this.polygons.set(polygon, (digest = new Digest()));
      this.addVertices(digest, polygon, layer).end();
    }
    return digest;
  }

  /** A check of whole shapes may report the vertices as they are drawn, so there their order counts. */
  private addVertices(digest: Digest, polygon: number, layer: number): Digest {
    const { data } = this.scene;
    const [start, end] = [data[polygon], data[polygon + 2]];
    if (this.program.wholeShapeLayers.includes(layer)) return addWords(digest, data, start, end);
    return addRing(digest, data.subarray(start, end));
  }

  private cellDigest(cell: number): Digest {
    const known = this.cells.get(cell);
    if (known) return known;
    const { data, layers, placementLists } = this.scene;
    const digest = new Digest();
    digest.word(NAMES).word(this.namesWith(0, cell)).end();
    for (let layer = 0; layer < layers.length; layer++) {
      const list = shapeList(this.scene, cell, layer);
      for (let slot = 0; list !== 0 && slot < shapesIn(data, list); slot++) {
        const [polygon, at] = [polygonAt(data, list, slot), extentAt(data, list, slot)];
        if (polygon === 0) addWords(digest.word(BOX).word(layer), data, at, at + 4).end();
        else this.addVertices(digest.word(POLYGON).word(layer), polygon, layer).end();
      }
    }
    const list = placementLists[cell];
    for (let i = 0; list !== 0 && i < data[list + PLACEMENT_LIST_HEADER]; i++) {
      const record = data[list] + PLACEMENT_SIZE * i;
      digest.word(PLACEMENT).bag(this.cellDigest(data[record + Field.cell]));
      addWords(digest, data, record + Field.orientation, record + PLACEMENT_SIZE).end();
    }
    this.cells.set(cell, digest);
    return digest;
  }
}

const remainder = (value: number, period: number): number => ((value % period) + period) % period;

function addBounds(digest: Digest, { x1, y1, x2, y2 }: Bounds): Digest {
  return x1 > x2 || y1 > y2 ? digest.word(1).word(1).word(0).word(0) : digest.word(x1).word(y1).word(x2).word(y2);
}

let scratch = new Int32Array(0);

/** The boxes among the slots, cut to `clip` in their cell's coordinates, and placed. Valid until the next call. */
function placedBoxes(data: Int32Array, list: number, slots: number[], instance: Instance, clip: Bounds): Int32Array {
  if (scratch.length < 4 * slots.length) scratch = new Int32Array(8 * slots.length);
  const boxes = scratch;
  const { orientation: o, dx, dy } = instance;
  const [xx, xy, yx, yy] = [XX[o], XY[o], YX[o], YY[o]];
  const { x1: left, y1: bottom, x2: right, y2: top } = clip;
  let end = 0;
  for (let i = 0; i < slots.length; i++) {
    if (polygonAt(data, list, slots[i]) !== 0) continue;
    const at = extentAt(data, list, slots[i]);
    const x1 = data[at] < left ? left : data[at];
    const y1 = data[at + 1] < bottom ? bottom : data[at + 1];
    const x2 = data[at + 2] > right ? right : data[at + 2];
    const y2 = data[at + 3] > top ? top : data[at + 3];
    const ax = xx * x1 + xy * y1 + dx;
    const ay = yx * x1 + yy * y1 + dy;
    const bx = xx * x2 + xy * y2 + dx;
    const by = yx * x2 + yy * y2 + dy;
    boxes[end++] = ax < bx ? ax : bx;
    boxes[end++] = ay < by ? ay : by;
    boxes[end++] = ax < bx ? bx : ax;
    boxes[end++] = ay < by ? by : ay;
  }
  return boxes.subarray(0, end);
}

function addWords(digest: Digest, data: Int32Array, start: number, end: number): Digest {
  for (let at = start; at < end; at++) digest.word(data[at]);
  return digest;
}

/** From the least vertex towards the lesser of its neighbours: editors start a ring anywhere, and run either way. */
function addRing(digest: Digest, points: ArrayLike<number>): Digest {
  const { length } = points;
  const isLess = (a: number, b: number): boolean => (points[a] - points[b] || points[a + 1] - points[b + 1]) < 0;
  let at = 0;
  for (let other = 2; other < length; other += 2) if (isLess(other, at)) at = other;
  const step = isLess((at + 2) % length, (at + length - 2) % length) ? 2 : length - 2;
  for (let left = length; left > 0; left -= 2, at = (at + step) % length) digest.word(points[at]).word(points[at + 1]);
  return digest;
}

/** Pressing an orthogonal outline into a window changes nothing inside it. */
function pressed(points: number[], { x1, y1, x2, y2 }: Bounds): number[] {
  return points.map((value, at) => (at & 1 ? Math.min(Math.max(value, y1), y2) : Math.min(Math.max(value, x1), x2)));
}
