import type { Box, Marker } from '../../page/data';
import type { Colors } from '../browser/theme';
import { type Point, toScreen, type View } from '../model/view';

const LABEL_HEIGHT = 24;
const LABEL_PADDING = 8;
const ARROW = 8;
const TEXT_SIZE = 11;

export interface Stroke {
  color: string;
  width: number;
  dash?: number[];
  /** A wider line in the background's colour under it, which sets it off from any layer. */
  halo?: boolean;
}

/** Draws over the layout, in CSS pixels. */
export class Pen {
  constructor(
    readonly context: CanvasRenderingContext2D,
    readonly view: View,
    readonly colors: Colors,
    /** Device pixels a CSS pixel. */
    readonly ratio: number,
    private readonly fontFamily: string,
  ) {}

  on(canvas: HTMLCanvasElement): Pen {
    return new Pen(
      canvas.getContext('2d') as CanvasRenderingContext2D,
      this.view,
      this.colors,
      this.ratio,
      this.fontFamily,
    );
  }

  at(x: number, y: number): Point {
    return toScreen(this.view, x, y);
  }

  /** Adds x, y, x, y and so on, in micrometres, to a path. */
  trace(path: Path2D, points: ArrayLike<number>, isClosed: boolean): Path2D {
    path.moveTo(...this.at(points[0], points[1]));
    for (let i = 2; i < points.length; i += 2) path.lineTo(...this.at(points[i], points[i + 1]));
    if (isClosed) path.closePath();
    return path;
  }

  traceBox(path: Path2D, [x1, y1, x2, y2]: Box): Path2D {
    const { scale } = this.view;
    path.rect(...this.at(x1, y2), (x2 - x1) * scale, (y2 - y1) * scale);
    return path;
  }

  traceMarker(path: Path2D, marker: Marker): Path2D {
    if (marker.kind === 'edgePair') return this.trace(this.trace(path, marker.first, false), marker.second, false);
    if (marker.kind === 'edge') return this.trace(path, marker.edge, false);
    if (marker.kind === 'polygon') return marker.rings.reduce((all, ring) => this.trace(all, ring, true), path);
    const [x, y] = this.at(marker.x, marker.y);
    path.moveTo(x + ARROW, y);
    path.arc(x, y, ARROW, 0, 2 * Math.PI);
    return path;
  }

  stroke(path: Path2D, { color, width, dash = [], halo }: Stroke): void {
    const { context } = this;
    if (halo) this.stroke(path, { color: this.colors.die, width: width + 2.5, dash });
    context.lineJoin = 'round';
    context.lineCap = dash.length > 0 ? 'butt' : 'round';
    context.strokeStyle = color;
    context.lineWidth = width;
    context.setLineDash(dash);
    context.stroke(path);
  }

  fill(path: Path2D, color: string, opacity = 1, rule: CanvasFillRule = 'nonzero'): void {
    const { context } = this;
    context.fillStyle = color;
    context.globalAlpha = opacity;
    context.fill(path, rule);
    context.globalAlpha = 1;
  }

  /** Centred on the point. */
  text(text: string, [x, y]: Point, color: string, size = TEXT_SIZE): void {
    this.setFont(size);
    this.context.fillStyle = color;
    this.context.fillText(text, x, y + 0.5);
  }

  /** Centred on the point, with a rim in the background's colour that sets it off from any layer. */
  rimmedText(text: string, [x, y]: Point, color: string): void {
    const { context } = this;
    this.setFont(TEXT_SIZE);
    context.setLineDash([]);
    context.lineJoin = 'round';
    context.lineWidth = 3.5;
    context.strokeStyle = this.colors.die;
    context.strokeText(text, x, y + 0.5);
    this.text(text, [x, y], color);
  }

  widthOf(text: string): number {
    this.setFont(TEXT_SIZE);
    return this.context.measureText(text).width;
  }

  /** A plate that touches the point and lies in the given direction from it, as far as the canvas allows. */
  label(text: string, [x, y]: Point, [towardsX, towardsY]: Point, background = this.colors.text): void {
    this.setFont(13);
    const width = this.context.measureText(text).width + 2 * LABEL_PADDING;
    const within = (middle: number, size: number, room: number): number =>
      Math.max(size / 2 + 4, Math.min(room - size / 2 - 4, middle));
    const middleX = within(x + (towardsX * width) / 2, width, this.view.width);
    const middleY = within(y + (towardsY * LABEL_HEIGHT) / 2, LABEL_HEIGHT, this.view.height);
    const plate = new Path2D();
    plate.roundRect(middleX - width / 2, middleY - LABEL_HEIGHT / 2, width, LABEL_HEIGHT, 5);
    this.fill(plate, background);
    this.text(text, [middleX, middleY], this.colors.panel, 13);
  }

  /** A line with an arrow at each end. Where there is no room between the ends, the arrows point in from outside. */
  dimension(from: Point, to: Point, [alongX, alongY]: Point, color: string): void {
    const hasRoom = Math.hypot(to[0] - from[0], to[1] - from[1]) > 3 * ARROW;
    const overhang = hasRoom ? 0 : 2 * ARROW;
    const line = new Path2D();
    line.moveTo(from[0] - alongX * overhang, from[1] - alongY * overhang);
    line.lineTo(to[0] + alongX * overhang, to[1] + alongY * overhang);
    const heads = new Path2D();
    for (const [[x, y], sign] of [
      [from, 1],
      [to, -1],
    ] as const) {
      const back = hasRoom ? sign * ARROW : -sign * ARROW;
      heads.moveTo(x, y);
      heads.lineTo(x + alongX * back - 0.4 * ARROW * alongY, y + alongY * back + 0.4 * ARROW * alongX);
      heads.lineTo(x + alongX * back + 0.4 * ARROW * alongY, y + alongY * back - 0.4 * ARROW * alongX);
      heads.closePath();
    }
    this.stroke(heads, { color: this.colors.die, width: 2 });
    this.stroke(line, { color, width: 1.25, halo: true });
    this.fill(heads, color);
  }

  isOnCanvas([x, y]: Point): boolean {
    return x >= 0 && y >= 0 && x <= this.view.width && y <= this.view.height;
  }

  private setFont(size: number): void {
    const { context } = this;
    context.font = `600 ${size}px ${this.fontFamily}`;
    context.textAlign = 'center';
    context.textBaseline = 'middle';
  }
}

/** The unit vector from one point to another, or `otherwise` if they are the same. */
export function heading(from: Point, to: Point, otherwise: Point = [1, 0]): Point {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  return length < 1e-6 ? otherwise : [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}

export function ahead([x, y]: Point, [alongX, alongY]: Point, by: number): Point {
  return [x + alongX * by, y + alongY * by];
}
