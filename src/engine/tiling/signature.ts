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
import type { Program } from '../model/program';
import { Digest } from './digest';

/** What a record stands for. */
const [FRAME, BOX, POLYGON, INSTANCE, PLACEMENT, NAMES] = [1, 2, 3, 4, 5, 6];
/** Of a polygon with more, the vertices are hashed once and not for each tile. */
const FEW_COORDINATES = 128;
const NO_STEPS = Int32Array.of(0, 0);
const EVERYWHERE = { x1: -Infinity, y1: -Infinity, x2: Infinity, y2: Infinity };

/** Up to this many copies of an array in a window count one by one, since editors make and break such arrays on saving. */
const FEW_COPIES = 1024;

/** What signatures need of a program. */
export type Frame = Pick<Program, 'setup' | 'periods' | 'wholeShapeLayers'>;

export interface SigningOrder {
  sight: number;
  layers: number[];
}

/** A tile while it is hashed. `names` stands for the choices of cells that the path so far is in. */
interface View {
  /** By the scene's layers; only those that are wanted have one. */
  digests: (Digest | undefined)[];
  window: Bounds;
  names: number;
  /** By layer: how many shapes it has met. */
  shapes?: Float64Array;
}

/**
 * Hashes all that a tile's results depend on in the layout, layer by layer and relative to the tile. Tiles with equal
 * signatures give equal results, here or in a later version of the layout. Names, and the order of cells and shapes, do
 * not count.
 */
export class Signatures {
  private readonly scene: Scene;
  private readonly named: Uint8Array[];
  private readonly layersByCell: number[][] = [];
  private readonly cells = new Map<number, Digest>();
  private readonly polygons = new Map<number, Digest>();

  constructor(private readonly program: Frame) {
    this.scene = program.setup.scene;
    this.named = Object.values(program.setup.cellsNamed);
  }

  /** That of the frame, then that of each layer. Without a core they are those of whole layers. */
  digestsOf(core: Bounds | undefined, { sight, layers }: SigningOrder, shapes?: Float64Array): Digest[] {
    if (!core) return [new Digest(), ...layers.map((layer) => this.cellDigest(this.scene.top, layer))];
    const { periods, setup } = this.program;
    const local = (box: Bounds): Bounds => moved(box, -core.x1, -core.y1);
    const window = grown(local(core), sight + 1);
    const frame = new Digest().word(FRAME);
    for (const box of [core, setup.die ?? core]) addBounds(frame, intersection(local(box), window));
    for (const period of periods) frame.word(remainder(core.x1, period)).word(remainder(core.y1, period));
    frame.end();
    const digests = this.scene.layers.map((_, layer) => (layers.includes(layer) ? new Digest() : undefined));
    if (layers.length > 0)
      this.addInstance({ digests, window, names: 0, shapes }, rootInstance(this.scene, core.x1, core.y1));
    return [frame, ...layers.map((layer) => digests[layer] as Digest)];
  }

  /** The layers that have shapes in or under a cell. */
  private layersOf(cell: number): number[] {
    const { layers, flatCounts } = this.scene;
    return (this.layersByCell[cell] ??= [...layers.keys()].filter(
      (layer) => flatCounts[cell * layers.length + layer] > 0,
    ));
  }

  private isWanted({ digests }: View, cell: number): boolean {
    const layers = this.layersOf(cell);
    for (let i = 0; i < layers.length; i++) if (digests[layers[i]]) return true;
    return false;
  }

  private addInstance(outer: View, instance: Instance): void {
    const { scene } = this;
    const { window, digests, shapes } = outer;
    const { cell } = instance;
    const names = this.named.length === 0 ? 0 : this.namesWith(outer.names, cell);
    const view = names === outer.names ? outer : { digests, window, names, shapes };
    const local = untransformBounds(instance, window);
    for (const layer of this.layersOf(cell)) {
      const list = shapeList(scene, cell, layer);
      if (list !== 0 && digests[layer]) this.addShapes(view, instance, layer, list, local);
    }
    if (scene.placementLists[cell] === 0) return;
    const small = Math.min(window.x2 - window.x1, window.y2 - window.y1) / 2;
    for (const record of placementsNear(scene, cell, local)) {
      const inner = scene.data[record + Field.cell];
      if (!this.isWanted(view, inner)) continue;
      const { x1, y1, x2, y2 } = cellExtent(scene, inner);
      if (Math.max(x2 - x1, y2 - y1) <= small) this.addCopies(view, instance, record, local);
      else forEachCopy(scene, record, instance, local, (copy) => this.addInstance(view, copy));
    }
  }

  /** A small cell counts as a whole, even where it sticks out of the window; so does a large array of such. */
  private addCopies(view: View, parent: Instance, record: number, window: Bounds): void {
    const { scene } = this;
    const { data } = scene;
    const isOneShape = scene.flatTotals[data[record + Field.cell]] === 1;
    const addEach = (copy: Instance): void =>
      isOneShape ? this.addInstance(view, copy) : this.addWhole(view, copy, NO_STEPS);
    if (data[record + Field.columns] * data[record + Field.rows] <= FEW_COPIES)
      return forEachCopy(scene, record, parent, window, addEach);
    const offsets = offsetsNear(scene, record, window);
    const columns = indicesNear(data, record, offsets, 'columns');
    const rows = indicesNear(data, record, offsets, 'rows');
    if (columns.first > columns.last || rows.first > rows.last) return;
    const copies = (columns.last - columns.first + 1) * (rows.last - rows.first + 1);
    if (copies <= FEW_COPIES) return forEachCopy(scene, record, parent, window, addEach);
    const stepsOf = ({ first, last }: Indices, at: number): number[] =>
      last > first ? [last - first, parent.orientation, data[at], data[at + 1]] : [0];
    const steps = Int32Array.of(
      ...stepsOf(columns, record + Field.columnStepX),
      ...stepsOf(rows, record + Field.rowStepX),
    );
    this.addWhole(view, child(data, record, parent, columns.first, rows.first), steps, copies);
  }

  private addWhole(view: View, { cell, orientation, dx, dy }: Instance, steps: Int32Array, copies = 1): void {
    const { digests, names, shapes } = view;
    const { flatCounts, layers } = this.scene;
    for (const layer of this.layersOf(cell)) {
      if (shapes) shapes[layer] += copies * flatCounts[cell * layers.length + layer];
      digests[layer]
        ?.word(INSTANCE)
        .word(names)
        .word(orientation)
        .word(dx)
        .word(dy)
        .bag(this.cellDigest(cell, layer))
        .words(steps)
        .end();
    }
  }

  /** A wire that runs through a tile looks the same wherever it ends, unless a check looks at whole shapes. */
  private addShapes(view: View, instance: Instance, layer: number, list: number, local: Bounds): void {
    const { data } = this.scene;
    const slots: number[] = [];
    searchShapes(data, list, local, slots);
    if (view.shapes) view.shapes[layer] += slots.length;
    const isWhole = this.program.wholeShapeLayers.includes(layer);
    const boxes = placedBoxes(data, list, slots, instance, isWhole ? EVERYWHERE : local);
    view.digests[layer]?.word(BOX).word(view.names).word(layer).endWithEach(boxes);
    if (boxes.length === 4 * slots.length) return;
    for (const slot of slots) {
      const polygon = polygonAt(data, list, slot);
      if (polygon !== 0) this.addPolygon(view, instance, layer, polygon, isWhole);
    }
  }

  private addPolygon(view: View, instance: Instance, layer: number, polygon: number, isWhole: boolean): void {
    const { data } = this.scene;
    const { window, names } = view;
    const digest = view.digests[layer] as Digest;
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
    return this.named.reduce(
      (hash, flags, i) => (flags[cell] ? Math.imul(hash + 2 * i + flags[cell], 0x9e3779b1) : hash),
      names,
    );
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

  private cellDigest(cell: number, layer: number): Digest {
    const { data, layers, placementLists, flatCounts } = this.scene;
    const known = this.cells.get(cell * layers.length + layer);
    if (known) return known;
    const digest = new Digest();
    digest.word(NAMES).word(this.namesWith(0, cell)).end();
    const shapes = shapeList(this.scene, cell, layer);
    for (let slot = 0; shapes !== 0 && slot < shapesIn(data, shapes); slot++) {
      const [polygon, at] = [polygonAt(data, shapes, slot), extentAt(data, shapes, slot)];
      if (polygon === 0) addWords(digest.word(BOX), data, at, at + 4).end();
      else this.addVertices(digest.word(POLYGON), polygon, layer).end();
    }
    const list = placementLists[cell];
    for (let i = 0; list !== 0 && i < data[list + PLACEMENT_LIST_HEADER]; i++) {
      const record = data[list] + PLACEMENT_SIZE * i;
      if (flatCounts[data[record + Field.cell] * layers.length + layer] === 0) continue;
      digest.word(PLACEMENT).bag(this.cellDigest(data[record + Field.cell], layer));
      addWords(digest, data, record + Field.orientation, record + PLACEMENT_SIZE).end();
    }
    this.cells.set(cell * layers.length + layer, digest);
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
