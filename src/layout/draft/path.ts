import { IntList, roundCoordinate } from './int-list';

export interface PathStyle {
  width: number;
  /** How far the path reaches past its first point, and past its last. */
  startExtension: number;
  endExtension: number;
  /** The ends are half ellipses instead of square. */
  round: boolean;
}

/** A full circle has 32 corners, and its sides touch the true curve from outside. */
const CORNERS_PER_QUARTER = 8;
const HALF_STEP = Math.PI / (4 * CORNERS_PER_QUARTER);
const EPSILON = 1e-10;

/** Turns paths into outlines, with the vertices that KLayout gives them. */
export class PathOutliner {
  private readonly outline = new IntList();
  private readonly spine = new IntList();
  private halfWidth = 0;
  // The point that vertices are set around, and the unit vector along the path there.
  private x = 0;
  private y = 0;
  private alongX = 1;
  private alongY = 0;

  /** `points` has at least one point. The result holds until the next call. */
  outlineOf(points: IntList, style: PathStyle): IntList {
    this.outline.length = 0;
    if (points.length === 4 && !style.round && this.addUprightBar(points.data, style)) return this.outline;
    this.halfWidth = style.width / 2;
    this.keepBends(points);
    const last = this.spine.length - 2;
    this.addLeftSide(0, last, 2, style.startExtension, style.endExtension, style.round);
    this.addLeftSide(last, 0, -2, style.endExtension, style.startExtension, style.round);
    return this.outline;
  }

  /** Nearly every wire is one horizontal or vertical segment. */
  private addUprightBar(ends: Int32Array, { width, startExtension, endExtension }: PathStyle): boolean {
    const alongX = Math.sign(ends[2] - ends[0]);
    const alongY = Math.sign(ends[3] - ends[1]);
    if ((alongX === 0) === (alongY === 0)) return false;
    const half = (width + (width & 1)) / 2;
    const x1 = ends[0] + (alongX === 0 ? -half : alongX > 0 ? -startExtension : startExtension);
    const y1 = ends[1] + (alongY === 0 ? -half : alongY > 0 ? -startExtension : startExtension);
    const x2 = ends[2] + (alongX === 0 ? half : alongX > 0 ? endExtension : -endExtension);
    const y2 = ends[3] + (alongY === 0 ? half : alongY > 0 ? endExtension : -endExtension);
    setRectangle(this.outline, x1, y1, x2, y2);
    return true;
  }

  /** Fills the spine with the points that are neither repeated nor passed straight through. */
  private keepBends({ data, length }: IntList): void {
    const { spine } = this;
    spine.length = 0;
    spine.pushPoint(data[0], data[1]);
    for (let at = 2; at < length; at += 2) {
      const last = spine.length - 2;
      const outX = data[at] - spine.data[last];
      const outY = data[at + 1] - spine.data[last + 1];
      if (outX === 0 && outY === 0) continue;
      if (last > 0) {
        const inX = spine.data[last] - spine.data[last - 2];
        const inY = spine.data[last + 1] - spine.data[last - 1];
        if (inX * outY === inY * outX && inX * outX + inY * outY > 0) spine.length = last;
      }
      spine.pushPoint(data[at], data[at + 1]);
    }
  }

  private addLeftSide(first: number, last: number, step: number, before: number, after: number, round: boolean): void {
    this.moveTo(first);
    // A path of one point runs along x.
    this.alongX = Math.sign(step);
    this.alongY = 0;
    let length = first === last ? 0 : this.aimAt(first + step);
    if (round) this.addQuarter(-before, true);
    else this.addVertex(this.snapped(-before), this.snapped(this.halfWidth));
    for (let at = first + step; first !== last && at !== last; at += step) {
      this.moveTo(at);
      length = this.addBend(length, at + step);
    }
    this.moveTo(last);
    if (round) this.addQuarter(after, false);
    else this.addVertex(this.snapped(after), this.snapped(this.halfWidth));
  }

  /** Goes round the bend at the current point, and returns the length of the segment that leaves it. */
  private addBend(lengthIn: number, next: number): number {
    const { alongX: inX, alongY: inY } = this;
    const sideIn = this.snapped(this.halfWidth);
    const lengthOut = this.aimAt(next);
    const sideOut = this.snapped(this.halfWidth);
    const sine = inX * this.alongY - inY * this.alongX;
    const cosine = inX * this.alongX + inY * this.alongY;
    const isStraight = Math.abs(sine) <= EPSILON;
    if (isStraight && cosine > 0) return lengthOut;
    // How far each side must go on past the bend to meet the other: negative on the inner side.
    const mitreIn = isStraight ? Infinity : (sideIn * cosine - sideOut) / sine;
    const mitreOut = isStraight ? Infinity : (sideOut * cosine - sideIn) / sine;
    if (mitreIn < -EPSILON !== mitreOut < -EPSILON) {
      // So slight a bend that the two sides do not meet.
      this.addVertex(0, sideIn, inX, inY);
      this.addVertex(0, sideOut);
    } else if (-mitreIn > lengthIn + sideIn + EPSILON || -mitreOut > lengthOut + sideOut + EPSILON) {
      // The segments end before their inner sides meet: a loop through the bend stays within the path.
      this.addVertex(0, sideIn, inX, inY);
      this.addVertex(0, 0);
      this.addVertex(0, sideOut);
    } else if (mitreIn > sideIn + EPSILON || mitreOut > sideOut + EPSILON) {
      // A sharp outer corner is cut off.
      this.addVertex(Math.min(mitreIn, sideIn), sideIn, inX, inY);
      this.addVertex(-Math.min(mitreOut, sideOut), sideOut);
    } else this.addVertex(mitreIn, sideIn, inX, inY);
    return lengthOut;
  }

  /** A quarter ellipse between the tip, `reach` ahead, and the left side. */
  private addQuarter(reach: number, fromTip: boolean): void {
    const ahead = reach / Math.cos(HALF_STEP);
    const left = (this.spine.length > 2 ? this.snapped(this.halfWidth) : this.halfWidth) / Math.cos(HALF_STEP);
    for (let i = 0; i < CORNERS_PER_QUARTER; i++) {
      const angle = HALF_STEP * (2 * (fromTip ? i : CORNERS_PER_QUARTER - 1 - i) + 1);
      this.addVertex(ahead * Math.cos(angle), left * Math.sin(angle));
    }
  }

  /** Along the axes and the diagonals, a distance is made whole in x and y, so that such sides keep their angle. */
  private snapped(distance: number): number {
    const { alongX, alongY } = this;
    if (alongX === 0 || alongY === 0) return roundCoordinate(distance);
    return Math.abs(alongX) === Math.abs(alongY) ? Math.SQRT2 * roundCoordinate(distance * Math.SQRT1_2) : distance;
  }

  private addVertex(ahead: number, left: number, alongX = this.alongX, alongY = this.alongY): void {
    this.outline.pushPoint(
      this.x + roundCoordinate(ahead * alongX - left * alongY),
      this.y + roundCoordinate(ahead * alongY + left * alongX),
    );
  }

  private moveTo(at: number): void {
    this.x = this.spine.data[at];
    this.y = this.spine.data[at + 1];
  }

  /** Turns towards a point of the spine, and returns the distance to it. */
  private aimAt(at: number): number {
    const dx = this.spine.data[at] - this.x;
    const dy = this.spine.data[at + 1] - this.y;
    const length = Math.sqrt(dx * dx + dy * dy);
    this.alongX = dx / length;
    this.alongY = dy / length;
    return length;
  }
}

export function setRectangle(outline: IntList, x1: number, y1: number, x2: number, y2: number): void {
  outline.length = 0;
  outline.pushPoint(x1, y1);
  outline.pushPoint(x2, y1);
  outline.pushPoint(x2, y2);
  outline.pushPoint(x1, y2);
}
