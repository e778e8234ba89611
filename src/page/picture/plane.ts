/** A shape that is thinner, in pixels, has no room for an outline and a hatch. */
const THINNEST_SOLID = 2.5;

/** One layer's pixels. Coordinates are pixels from the upper left corner, and may lie far outside. */
export class Plane {
  /** 1 where a shape that is large enough to outline covers the pixel's centre. */
  readonly solid: Uint8Array;
  /** The share of each pixel that smaller shapes cover. Overlaps can take it past 1. */
  readonly haze: Float32Array;
  isUsed = false;
  private winding?: Int16Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.solid = new Uint8Array(width * height);
    this.haze = new Float32Array(width * height);
  }

  clear(): void {
    if (!this.isUsed) return;
    this.solid.fill(0);
    this.haze.fill(0);
    this.isUsed = false;
  }

  box(x1: number, y1: number, x2: number, y2: number): void {
    if (x2 - x1 < THINNEST_SOLID || y2 - y1 < THINNEST_SOLID) this.spread(x1, y1, x2, y2, 1);
    else this.solidBox(x1, y1, x2, y2);
  }

  solidBox(x1: number, y1: number, x2: number, y2: number): void {
    this.isUsed = true;
    const left = this.column(x1);
    const right = this.column(x2);
    for (let y = this.row(y1), end = this.row(y2); y < end; y++) {
      this.solid.fill(1, y * this.width + left, y * this.width + right);
    }
  }

  /** Adds a box that is covered to the given share. */
  spread(x1: number, y1: number, x2: number, y2: number, share: number): void {
    const { haze, width, height } = this;
    const left = x1 > 0 ? x1 : 0;
    const top = y1 > 0 ? y1 : 0;
    const right = x2 < width ? x2 : width;
    const bottom = y2 < height ? y2 : height;
    if (!(left < right && top < bottom)) return;
    this.isUsed = true;
    const first = left | 0;
    for (let y = top | 0; y < bottom; y++) {
      const rowShare = share * ((y + 1 < bottom ? y + 1 : bottom) - (y > top ? y : top));
      for (let x = first; x < right; x++) {
        haze[y * width + x] += rowShare * ((x + 1 < right ? x + 1 : right) - (x > left ? x : left));
      }
    }
  }

  /** `points` holds x, y of each vertex. */
  polygon(points: Float64Array, area: number): void {
    let perimeter = 0;
    for (let at = 0, before = points.length - 2; at < points.length; before = at, at += 2) {
      perimeter += Math.sqrt((points[at] - points[before]) ** 2 + (points[at + 1] - points[before + 1]) ** 2);
    }
    const thickness = (2 * area) / perimeter;
    // The loops of a polygon that crosses itself can cancel in its area.
    if (thickness >= THINNEST_SOLID / 2 || area === 0) return this.solidPolygon(points);
    // A thin wire is as good as its outline: each side carries half of its area.
    for (let at = 0, before = points.length - 2; at < points.length; before = at, at += 2) {
      this.line(points[before], points[before + 1], points[at], points[at + 1], thickness / 2);
    }
  }

  private line(ax: number, ay: number, bx: number, by: number, thickness: number): void {
    const half = thickness / 2;
    if (ax === bx) return this.spread(ax - half, Math.min(ay, by), ax + half, Math.max(ay, by), 1);
    if (ay === by) return this.spread(Math.min(ax, bx), ay - half, Math.max(ax, bx), ay + half, 1);
    const length = Math.hypot(bx - ax, by - ay);
    const steps = Math.ceil(length);
    for (let step = 0.5; step < steps; step++) {
      const x = ax + ((bx - ax) * step) / steps;
      const y = ay + ((by - ay) * step) / steps;
      this.spread(x - 0.5, y - 0.5, x + 0.5, y + 0.5, (thickness * length) / steps);
    }
  }

  /** Each edge notes where it crosses a row; summing along the row then gives the winding number. */
  private solidPolygon(points: Float64Array): void {
    const { solid, width } = this;
    const winding = (this.winding ??= new Int16Array((width + 1) * this.height));
    const crossed = { left: width, right: 0, top: this.height, bottom: 0 };
    for (let at = 0, before = points.length - 2; at < points.length; before = at, at += 2) {
      const ay = points[before + 1];
      const by = points[at + 1];
      const slope = (points[at] - points[before]) / (by - ay);
      for (let y = this.row(Math.min(ay, by)), end = this.row(Math.max(ay, by)); y < end; y++) {
        const x = this.column(points[before] + slope * (y + 0.5 - ay));
        winding[y * (width + 1) + x] += by > ay ? 1 : -1;
        crossed.left = Math.min(crossed.left, x);
        crossed.right = Math.max(crossed.right, x);
        crossed.top = Math.min(crossed.top, y);
        crossed.bottom = Math.max(crossed.bottom, y);
      }
    }
    for (let y = crossed.top; y <= crossed.bottom; y++) {
      for (let x = crossed.left, sum = 0; x <= crossed.right; x++) {
        sum += winding[y * (width + 1) + x];
        winding[y * (width + 1) + x] = 0;
        if (sum !== 0) solid[y * width + x] = 1;
      }
    }
    this.isUsed = true;
  }

  private column(x: number): number {
    return Math.round(Math.min(Math.max(x, 0), this.width));
  }

  private row(y: number): number {
    return Math.round(Math.min(Math.max(y, 0), this.height));
  }
}
