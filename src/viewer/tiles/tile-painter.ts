import type { PixelFrame } from '../../page/data';
import { enlargeOverview } from '../../page/picture/overview';
import { Painter } from '../../page/picture/painter';
import { Plane } from '../../page/picture/plane';
import type { LoadedLayout } from '../model/load';
import type { Rgb } from '../model/color';

/** Device pixels. */
export const TILE = 256;
/** With a border of one pixel, so that an outline is known at the tile's edge too. */
const SIDE = TILE + 2;

/** Many layers mix to grey, so a colour with less chroma than this is made more vivid, by that factor at most. */
const FULL_CHROMA = 110;
const MOST_LIFT = 2.2;

/** How one layer is painted. */
export interface Ink {
  layer: number;
  fill: Rgb;
  frame: Rgb;
  hatch: string[];
  opacity: Opacity;
}

/** Of a shape's outline, of its hatch and the room between, and of a pixel that is full of tiny shapes. */
export interface Opacity {
  outline: number;
  hatch: number;
  tint: number;
  haze: number;
}

/** The visible layers, lowest first. */
export interface Look {
  inks: Ink[];
  /** Device pixels for each pixel of a hatch. */
  hatchScale: number;
}

const modulo = (value: number, by: number): number => ((value % by) + by) % by;

/** Paints one tile at a time, with a transparent background. */
export class TilePainter {
  private readonly planes: Plane[] = [];
  private readonly embedded = new Plane(SIDE, SIDE);
  /** Red, green and blue times the opacity, then the opacity. */
  private readonly pixels = new Float32Array(4 * TILE * TILE);

  constructor(private readonly layout: LoadedLayout) {}

  /**
   * Tile (0, 0) has the layout's origin at its upper left corner. Yields between small pieces of work.
   * @param pixel database units a device pixel.
   */
  *paint(column: number, row: number, pixel: number, look: Look): Generator<void, HTMLCanvasElement | null> {
    const { picture, reduced } = this.layout;
    const frame = {
      left: (column * TILE - 1) * pixel,
      top: (1 - row * TILE) * pixel,
      pixel,
      width: SIDE,
      height: SIDE,
    };
    const visible: (Plane | undefined)[] = [];
    for (const { layer } of look.inks) (visible[layer] = this.planes[layer] ??= new Plane(SIDE, SIDE)).clear();
    yield* new Painter(picture, frame, (layer) => visible[layer]).paint();

    const overview = reduced && !this.markEmbedded(frame) ? reduced.overview : undefined;
    let isEmpty = true;
    for (const ink of look.inks) {
      const plane = this.planes[ink.layer];
      if (overview) enlargeOverview(overview, ink.layer, frame, plane, this.embedded);
      if (!plane.isUsed) continue;
      if (isEmpty) this.pixels.fill(0);
      isEmpty = false;
      this.blend(plane, ink, column * TILE, row * TILE, look.hatchScale);
      yield;
    }
    return isEmpty ? null : this.toCanvas();
  }

  /** Marks the pixels that have real shapes, and tells whether all do. From afar the overview is as good. */
  private markEmbedded({ left, top, pixel }: PixelFrame): boolean {
    const { embedded, layout } = this;
    embedded.clear();
    if (!layout.reduced || 2 * pixel > layout.reduced.overview.frame.pixel) return false;
    for (const [x1, y1, x2, y2] of layout.reduced.squares) {
      embedded.solidBox((x1 - left) / pixel, (top - y2) / pixel, (x2 - left) / pixel, (top - y1) / pixel);
    }
    return !embedded.solid.includes(0);
  }

  /** Shapes that abut are outlined as one, as the rules see them. */
  private blend({ solid, haze }: Plane, ink: Ink, left: number, top: number, hatchScale: number): void {
    const { pixels } = this;
    const { fill, frame, opacity: given } = ink;
    const hatchRows = ink.hatch.map((row) =>
      Float32Array.from({ length: TILE }, (_, x) =>
        row[modulo(Math.floor((left + x) / hatchScale), row.length)] === '*' ? given.hatch : given.tint,
      ),
    );
    for (let y = 0; y < TILE; y++) {
      const hatch = hatchRows[modulo(Math.floor((top + y) / hatchScale), hatchRows.length)];
      for (let x = 0, at = (y + 1) * SIDE + 1, to = 4 * y * TILE; x < TILE; x++, at++, to += 4) {
        let color = fill;
        let opacity = given.outline;
        if (solid[at] === 0) {
          if (haze[at] === 0) continue;
          opacity = given.haze * (haze[at] < 1 ? haze[at] : 1);
        } else if (solid[at - 1] & solid[at + 1] & solid[at - SIDE] & solid[at + SIDE]) {
          opacity = hatch[x];
        } else {
          color = frame;
        }
        pixels[to] += (color[0] - pixels[to]) * opacity;
        pixels[to + 1] += (color[1] - pixels[to + 1]) * opacity;
        pixels[to + 2] += (color[2] - pixels[to + 2]) * opacity;
        pixels[to + 3] += (1 - pixels[to + 3]) * opacity;
      }
    }
  }

  private toCanvas(): HTMLCanvasElement {
    const { pixels } = this;
    const image = new ImageData(TILE, TILE);
    const { data } = image;
    for (let at = 0; at < pixels.length; at += 4) {
      const opacity = pixels[at + 3];
      if (opacity === 0) continue;
      const red = pixels[at] / opacity;
      const green = pixels[at + 1] / opacity;
      const blue = pixels[at + 2] / opacity;
      const grey = (red + green + blue) / 3;
      const chroma = Math.max(red, green, blue) - Math.min(red, green, blue);
      const lift = chroma < FULL_CHROMA ? MOST_LIFT - ((MOST_LIFT - 1) * chroma) / FULL_CHROMA : 1;
      data[at] = grey + (red - grey) * lift;
      data[at + 1] = grey + (green - grey) * lift;
      data[at + 2] = grey + (blue - grey) * lift;
      data[at + 3] = 255 * opacity;
    }
    const canvas = document.createElement('canvas');
    canvas.width = canvas.height = TILE;
    canvas.getContext('2d')?.putImageData(image, 0, 0);
    return canvas;
  }
}
