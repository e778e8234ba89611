import { type Bounds, grown, touches } from '../../geometry/bounds';
import { untransformBounds, XX, XY, YX, YY } from '../../layout/scene/transform';
import { forEachChild, type Instance, rootInstance } from '../../layout/scene/walk';
import type { PixelFrame } from '../data';
import type { Picture } from './picture';
import type { Plane } from './plane';
import type { ShapeList, ShapeVisitor } from './shape-list';

/** Up to this many pixels across, a cell or a group of shapes is painted as its average. */
const SMALL_CELL = 4;
const SMALL_GROUP = 2;
/** Instances and shapes between two chances to pause. */
const WORK_BETWEEN_PAUSES = 4000;

/** Paints the part of a picture that a frame shows onto one plane for each layer. */
export class Painter implements ShapeVisitor {
  // From the current cell's coordinates to pixels: x' = xx·x + xy·y + dx, and y' likewise.
  private xx = 0;
  private xy = 0;
  private yx = 0;
  private yy = 0;
  private dx = 0;
  private dy = 0;
  /** The box that `project` gave last. */
  private readonly box = { x1: 0.5, y1: 0.5, x2: 0.5, y2: 0.5 };
  private work = 0;
  private scratch = new Float64Array(64);

  /**
   * @param planeOf gives nothing for a hidden layer.
   * @param useIndex false for a single picture of the whole die, which is done before the quadtrees would be.
   */
  constructor(
    private readonly picture: Picture,
    private readonly frame: PixelFrame,
    private readonly planeOf: (layer: number) => Plane | undefined,
    private readonly useIndex = true,
  ) {}

  /** Yields now and then, so that a browser can draw a frame in between. */
  *paint(): Generator<void> {
    const { scene, lists } = this.picture;
    const { left, top, pixel, width, height } = this.frame;
    const window = grown({ x1: left, y1: top - height * pixel, x2: left + width * pixel, y2: top }, pixel);
    const pending = [rootInstance(scene)];
    const meet = (child: Instance): void => {
      if (!this.paintIfSmall(child)) pending.push(child);
    };
    for (let instance = pending.pop(); instance; instance = pending.pop()) {
      const local = untransformBounds(instance, window);
      this.enter(instance);
      for (const list of lists[instance.cell]) {
        this.paintList(list, local);
        if (this.isTimeToPause()) yield;
      }
      forEachChild(scene, instance, window, meet);
      if (this.isTimeToPause()) yield;
    }
  }

  shape(list: ShapeList, item: number): void {
    const { extents } = list;
    const plane = this.planeOf(list.layer) as Plane;
    const { x1, y1, x2, y2 } = this.project(
      extents[4 * item],
      extents[4 * item + 1],
      extents[4 * item + 2],
      extents[4 * item + 3],
    );
    if (item < list.boxCount) plane.box(x1, y1, x2, y2);
    else if (x2 - x1 <= SMALL_GROUP || y2 - y1 <= SMALL_GROUP) this.average(plane, list.areaOf(item));
    else plane.polygon(this.projectPoints(list.pointsOf(item)), list.areaOf(item) / this.frame.pixel ** 2);
  }

  group(list: ShapeList, area: number, x1: number, y1: number, x2: number, y2: number): void {
    this.project(x1, y1, x2, y2);
    this.average(this.planeOf(list.layer), area);
  }

  private isTimeToPause(): boolean {
    if (++this.work < WORK_BETWEEN_PAUSES) return false;
    this.work = 0;
    return true;
  }

  private paintList(list: ShapeList, window: Bounds): void {
    if (!touches(list.bounds, window) || !this.planeOf(list.layer)) return;
    const { x1, y1, x2, y2 } = list.bounds;
    const detail = SMALL_GROUP * this.frame.pixel;
    if (x2 - x1 <= detail && y2 - y1 <= detail) this.group(list, list.area, x1, y1, x2, y2);
    else if (this.useIndex) list.summarize(window, detail, this);
    else list.scan(window, this);
  }

  private paintIfSmall(instance: Instance): boolean {
    const { extents } = this.picture.scene;
    const at = 4 * instance.cell;
    const small = SMALL_CELL * this.frame.pixel;
    if (extents[at + 2] - extents[at] > small || extents[at + 3] - extents[at + 1] > small) return false;
    this.enter(instance);
    this.project(extents[at], extents[at + 1], extents[at + 2], extents[at + 3]);
    for (const { layer, area } of this.picture.areas[instance.cell]) this.average(this.planeOf(layer), area);
    return true;
  }

  /** Spreads an area over the box that `project` gave last. */
  private average(plane: Plane | undefined, area: number): void {
    const { x1, y1, x2, y2 } = this.box;
    plane?.spread(x1, y1, x2, y2, area / this.frame.pixel ** 2 / ((x2 - x1) * (y2 - y1)));
  }

  private enter({ orientation, dx, dy }: Instance): void {
    const { left, top, pixel } = this.frame;
    this.xx = XX[orientation] / pixel;
    this.xy = XY[orientation] / pixel;
    this.yx = -YX[orientation] / pixel;
    this.yy = -YY[orientation] / pixel;
    this.dx = (dx - left) / pixel;
    this.dy = (top - dy) / pixel;
  }

  private project(x1: number, y1: number, x2: number, y2: number): Bounds {
    const { xx, xy, yx, yy, dx, dy, box } = this;
    const ax = xx * x1 + xy * y1 + dx;
    const ay = yx * x1 + yy * y1 + dy;
    const bx = xx * x2 + xy * y2 + dx;
    const by = yx * x2 + yy * y2 + dy;
    box.x1 = ax < bx ? ax : bx;
    box.x2 = ax < bx ? bx : ax;
    box.y1 = ay < by ? ay : by;
    box.y2 = ay < by ? by : ay;
    this.work++;
    return box;
  }

  private projectPoints(points: Int32Array): Float64Array {
    if (this.scratch.length < points.length) this.scratch = new Float64Array(2 * points.length);
    const { xx, xy, yx, yy, dx, dy, scratch } = this;
    for (let at = 0; at < points.length; at += 2) {
      scratch[at] = xx * points[at] + xy * points[at + 1] + dx;
      scratch[at + 1] = yx * points[at] + yy * points[at + 1] + dy;
    }
    this.work += points.length;
    return scratch.subarray(0, points.length);
  }
}
