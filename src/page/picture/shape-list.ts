import { type Bounds, emptyBounds, extend } from '../../geometry/bounds';
import { Quadtree } from '../../geometry/trees/quadtree';
import type { Shapes } from '../../layout/model';
import { extentsOfShapes } from '../../layout/scene/scene';

/** A shorter list is quicker to scan than to index. */
const WORTH_A_TREE = 64;

export interface ShapeVisitor {
  shape(list: ShapeList, item: number): void;
  /** Several shapes, of that area together, in that box. */
  group(list: ShapeList, area: number, x1: number, y1: number, x2: number, y2: number): void;
}

function polygonArea(points: Int32Array): number {
  let twice = 0;
  for (let at = 0, before = points.length - 2; at < points.length; before = at, at += 2) {
    twice += (points[before] - points[at]) * (points[before + 1] + points[at + 1] - 2 * points[1]);
  }
  return Math.abs(twice) / 2;
}

/** One cell's own shapes on one layer: boxes first, then polygons. Its quadtree is built when it is first needed. */
export class ShapeList {
  readonly count: number;
  readonly boxCount: number;
  /** x1, y1, x2, y2 for each shape. */
  readonly extents: Int32Array;
  readonly bounds: Bounds = emptyBounds();
  readonly area: number = 0;
  private readonly polygonAreas: Float64Array;
  /** `areaBefore[i]` is that of the first i shapes in the tree's order. */
  private index?: { tree: Quadtree; areaBefore: Float64Array };

  constructor(
    readonly layer: number,
    private readonly shapes: Shapes,
  ) {
    const extents = (this.extents = extentsOfShapes(shapes));
    this.count = extents.length / 4;
    this.boxCount = shapes.boxes.length / 4;
    this.polygonAreas = new Float64Array(this.count - this.boxCount);
    for (let item = 0, at = 0; item < this.count; item++, at += 4) {
      if (item >= this.boxCount) this.polygonAreas[item - this.boxCount] = polygonArea(this.pointsOf(item));
      extend(this.bounds, extents[at], extents[at + 1], extents[at + 2], extents[at + 3]);
      this.area += this.areaOf(item);
    }
  }

  /** Of a polygon. */
  pointsOf(item: number): Int32Array {
    const { points, polygonStarts } = this.shapes;
    return points.subarray(2 * polygonStarts[item - this.boxCount], 2 * polygonStarts[item - this.boxCount + 1]);
  }

  areaOf(item: number): number {
    if (item >= this.boxCount) return this.polygonAreas[item - this.boxCount];
    const { extents } = this;
    return (extents[4 * item + 2] - extents[4 * item]) * (extents[4 * item + 3] - extents[4 * item + 1]);
  }

  /** Visits the shapes whose extent touches the window, one by one and without an index. */
  scan({ x1, y1, x2, y2 }: Bounds, visitor: ShapeVisitor): void {
    const { extents } = this;
    for (let at = 0; at < extents.length; at += 4) {
      if (extents[at] > x2 || extents[at + 2] < x1 || extents[at + 1] > y2 || extents[at + 3] < y1) continue;
      visitor.shape(this, at >> 2);
    }
  }

  /** The same, but shapes that together span no more than `detail` may come as one group. */
  summarize(window: Bounds, detail: number, visitor: ShapeVisitor): void {
    if (this.count < WORTH_A_TREE) return this.scan(window, visitor);
    const { tree, areaBefore } = (this.index ??= this.buildIndex());
    tree.summarize(
      window.x1,
      window.y1,
      window.x2,
      window.y2,
      detail,
      (item) => visitor.shape(this, item),
      (start, end, x1, y1, x2, y2) => visitor.group(this, areaBefore[end] - areaBefore[start], x1, y1, x2, y2),
    );
  }

  private buildIndex(): { tree: Quadtree; areaBefore: Float64Array } {
    const tree = new Quadtree(this.extents);
    const areaBefore = new Float64Array(this.count + 1);
    for (let i = 0; i < this.count; i++) areaBefore[i + 1] = areaBefore[i] + this.areaOf(tree.order[i]);
    return { tree, areaBefore };
  }
}
