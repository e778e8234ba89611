import type { ShapeNote, Shapes } from '../model';
import { IntList, outOfRange } from './int-list';

const NO_POLYGONS = new Int32Array(1);

/** Whether the outline has four corners and upright sides, with or without a closing point. */
export function isRectangle({ data: p, length }: IntList): boolean {
  if (length !== 8 && (length !== 10 || p[0] !== p[8] || p[1] !== p[9])) return false;
  return (
    (p[0] === p[2] && p[3] === p[5] && p[4] === p[6] && p[7] === p[1]) ||
    (p[1] === p[3] && p[2] === p[4] && p[5] === p[7] && p[6] === p[0])
  );
}

/** Collects the shapes of one cell on one layer. */
export class ShapeList {
  private readonly boxes = new IntList();
  private readonly points = new IntList();
  private readonly polygonEnds = new IntList();
  private boxNotes: ShapeNote[] = [];
  private polygonNotes: ShapeNote[] = [];

  /** From any two opposite corners. A box without area is kept, as a polygon. */
  addBox(ax: number, ay: number, bx: number, by: number): void {
    if ((ax | 0) !== ax || (ay | 0) !== ay || (bx | 0) !== bx || (by | 0) !== by) throw outOfRange();
    if (ax === bx || ay === by) return this.addFlatBox(ax, ay, bx, by);
    const at = this.boxes.extend(4);
    const { data } = this.boxes;
    data[at] = ax < bx ? ax : bx;
    data[at + 1] = ay < by ? ay : by;
    data[at + 2] = ax < bx ? bx : ax;
    data[at + 3] = ay < by ? by : ay;
  }

  /** Adds the box once for each x, y of `offsets`. Routed layouts store most of their shapes this way. */
  addBoxes(ax: number, ay: number, bx: number, by: number, { data: offsets, length }: IntList): void {
    if (ax === bx || ay === by) {
      for (let at = 0; at < length; at += 2)
        this.addBox(ax + offsets[at], ay + offsets[at + 1], bx + offsets[at], by + offsets[at + 1]);
      return;
    }
    const left = Math.min(ax, bx);
    const bottom = Math.min(ay, by);
    const right = Math.max(ax, bx);
    const top = Math.max(ay, by);
    let to = this.boxes.extend(2 * length);
    const { data } = this.boxes;
    for (let at = 0; at < length; at += 2, to += 4) {
      const x1 = left + offsets[at];
      const y1 = bottom + offsets[at + 1];
      const x2 = right + offsets[at];
      const y2 = top + offsets[at + 1];
      if ((x1 | 0) !== x1 || (y1 | 0) !== y1 || (x2 | 0) !== x2 || (y2 | 0) !== y2) throw outOfRange();
      data[to] = x1;
      data[to + 1] = y1;
      data[to + 2] = x2;
      data[to + 3] = y2;
    }
  }

  /** Adds a polygon of at least one point, moved by (dx, dy). A rectangle becomes a box. */
  addOutline(outline: IntList, dx: number, dy: number): void {
    const { data } = outline;
    if (isRectangle(outline)) return this.addBox(data[0] + dx, data[1] + dy, data[4] + dx, data[5] + dy);
    let end = outline.length;
    if (end > 2 && data[0] === data[end - 2] && data[1] === data[end - 1]) end -= 2;
    for (let at = 0; at < end; at += 2) this.points.pushPoint(data[at] + dx, data[at + 1] + dy);
    // Even a dot or a line has three vertices.
    for (let at = end; at < 6; at += 2) this.points.pushPoint(data[0] + dx, data[1] + dy);
    this.polygonEnds.push(this.points.length / 2);
  }

  /** Attaches a note to the shape that was added last. Either all shapes have one, or none. */
  noteLast(note: ShapeNote): void {
    (this.boxNotes.length < this.boxes.length / 4 ? this.boxNotes : this.polygonNotes).push(note);
  }

  /** Hands out what was added and starts again. */
  take(): Shapes {
    let polygonStarts = NO_POLYGONS;
    if (this.polygonEnds.length > 0) {
      polygonStarts = new Int32Array(this.polygonEnds.length + 1);
      polygonStarts.set(this.polygonEnds.take(), 1);
    }
    const shapes: Shapes = { boxes: this.boxes.take(), points: this.points.take(), polygonStarts };
    if (this.boxNotes.length + this.polygonNotes.length > 0) {
      shapes.notes = this.boxNotes.concat(this.polygonNotes);
      this.boxNotes = [];
      this.polygonNotes = [];
    }
    return shapes;
  }

  private addFlatBox(ax: number, ay: number, bx: number, by: number): void {
    this.points.pushPoint(ax, ay);
    this.points.pushPoint(bx, ay);
    this.points.pushPoint(bx, by);
    this.points.pushPoint(ax, by);
    this.polygonEnds.push(this.points.length / 2);
  }
}
