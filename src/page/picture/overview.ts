import type { PixelFrame } from '../data';
import { Painter } from './painter';
import type { Picture } from './picture';
import { Plane } from './plane';

const LONGER_SIDE = 640;
/** Coverage is stored in this many steps: more would not show, and would not compress. */
const FULL = 31;

/** The whole die at low resolution. */
export interface Overview {
  frame: PixelFrame;
  /** Row after row, layer after layer. */
  coverage: Uint8Array;
}

export function paintOverview(picture: Picture): Overview {
  const { x1, y1, x2, y2 } = picture.bounds;
  const pixel = Math.max(1, Math.ceil(Math.max(x2 - x1, y2 - y1) / LONGER_SIDE));
  const width = Math.ceil((x2 - x1) / pixel);
  const height = Math.ceil((y2 - y1) / pixel);
  const frame = { left: x1, top: y2, pixel, width, height };
  const planes = picture.layers.map(() => new Plane(width, height));
  // Runs through all pauses.
  Array.from(new Painter(picture, frame, (layer) => planes[layer], false).paint());

  const coverage = new Uint8Array(planes.length * width * height);
  planes.forEach(({ solid, haze }, layer) => {
    for (let at = 0; at < solid.length; at++) {
      coverage[layer * solid.length + at] = FULL * Math.min(1, solid[at] + haze[at]) + 0.5;
    }
  });
  return { frame, coverage };
}

function layerOf({ frame: { width, height }, coverage }: Overview, layer: number): Uint8Array {
  return coverage.subarray(layer * width * height, (layer + 1) * width * height);
}

export function meanCoverage(overview: Overview, layer: number): number {
  const pixels = layerOf(overview, layer);
  let sum = 0;
  for (let at = 0; at < pixels.length; at++) sum += pixels[at];
  return sum / FULL / pixels.length;
}

/** Paints one layer of the overview onto the pixels of a plane that `keep` does not mark. */
export function enlargeOverview(overview: Overview, layer: number, frame: PixelFrame, plane: Plane, keep: Plane): void {
  const { left, top, pixel, width, height } = overview.frame;
  const { solid, haze } = plane;
  const step = frame.pixel / pixel;
  const firstColumn = (frame.left - left) / pixel + step / 2;
  const firstRow = (top - frame.top) / pixel + step / 2;
  const source = layerOf(overview, layer);
  for (let y = 0, at = 0; y < plane.height; y++) {
    const row = firstRow + y * step;
    for (let x = 0; x < plane.width; x++, at++) {
      if (keep.solid[at]) continue;
      const column = firstColumn + x * step;
      const isInside = row >= 0 && row < height && column >= 0 && column < width;
      solid[at] = 0;
      haze[at] = isInside ? sample(source, width, height, column - 0.5, row - 0.5) / FULL : 0;
    }
  }
  plane.isUsed = true;
}

/** Blends the four pixels around a point. */
function sample(source: Uint8Array, width: number, height: number, x: number, y: number): number {
  const column = x | 0;
  const row = y | 0;
  const across = x > 0 ? x - column : 0;
  const down = y > 0 ? y - row : 0;
  const at = row * width + column;
  const right = column + 1 < width ? 1 : 0;
  const below = row + 1 < height ? width : 0;
  const upper = source[at] + across * (source[at + right] - source[at]);
  const lower = source[at + below] + across * (source[at + below + right] - source[at + below]);
  return upper + down * (lower - upper);
}
