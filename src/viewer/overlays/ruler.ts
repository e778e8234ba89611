import { rounded } from '../../page/words';
import { heading, type Pen } from './pen';
import type { Point } from '../model/view';

/** Measures between two clicked points. A third click starts anew. */
export class Ruler {
  isOn = false;
  private start?: Point;
  private end?: Point;
  /** Where the next click would land. */
  private pointer?: Point;

  toggle(): void {
    this.isOn = !this.isOn;
    this.start = this.end = this.pointer = undefined;
  }

  /** Makes a measurement that is within `reach` of level or upright exactly so. */
  straighten([x, y]: Point, reach: number): Point {
    if (!this.start || this.end) return [x, y];
    const [dx, dy] = [Math.abs(x - this.start[0]), Math.abs(y - this.start[1])];
    if (Math.min(dx, dy) > reach) return [x, y];
    return dx < dy ? [this.start[0], y] : [x, this.start[1]];
  }

  hover(point: Point | undefined): void {
    this.pointer = point;
  }

  click(point: Point): void {
    if (this.start && !this.end) this.end = point;
    else [this.start, this.end] = [point, undefined];
    this.pointer = undefined;
  }

  get text(): string {
    if (!this.isOn) return '';
    if (!this.start || !this.end) return `Click the ${this.start ? 'second' : 'first'} point`;
    const [dx, dy] = [this.end[0] - this.start[0], this.end[1] - this.start[1]];
    return `${rounded(Math.hypot(dx, dy), 4)} µm (Δx ${rounded(dx, 4)}, Δy ${rounded(dy, 4)})`;
  }

  draw(pen: Pen): void {
    const { start } = this;
    const end = this.end ?? this.pointer;
    const color = pen.colors.accent;
    const crosses = new Path2D();
    for (const point of [start, this.end, this.pointer]) {
      if (point) crosses.addPath(new Path2D(`M${pen.at(...point).join(' ')}m-6 0h12m-6 -6v12`));
    }
    pen.stroke(crosses, { color, width: 1.5, halo: true });
    if (!start || !end) return;
    const [from, to] = [pen.at(...start), pen.at(...end)];
    const along = heading(from, to);
    const aside: Point = Math.abs(along[0]) > Math.abs(along[1]) ? [0, -1] : [1, 0];
    const middle: Point = [(from[0] + to[0]) / 2 + 10 * aside[0], (from[1] + to[1]) / 2 + 10 * aside[1]];
    pen.dimension(from, to, along, color);
    const length = Math.hypot(end[0] - start[0], end[1] - start[1]);
    if (pen.isOnCanvas(middle)) pen.label(`${rounded(length, 4)} µm`, middle, aside, color);
  }
}
