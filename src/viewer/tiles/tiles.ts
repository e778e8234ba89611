import type { Box } from '../../page/data';
import type { LoadedLayout } from '../model/load';
import { type Look, TILE, TilePainter } from './tile-painter';
import { centreOf, longerSide, toScreen, type View, windowOf } from '../model/view';

/** Painting pauses after this long, so that no frame is missed for it. */
const SLICE_MS = 5;
const SETTLE_MS = 90;
const MOST_STRETCH = 1.8;
const OLD_SHEETS_KEPT = 2;
const SPARE_TILES_KEPT = 120;
/** The longer side of the whole die's sheet, in device pixels. */
const BASE_SIDE = 480;

/** A tile's column and row. */
type Slot = [number, number];

/** The tiles of one scale and look. */
class Sheet {
  /** Null for an empty tile. */
  readonly tiles = new Map<string, HTMLCanvasElement | null>();

  /** @param pixel micrometres a device pixel. */
  constructor(
    readonly pixel: number,
    readonly look: Look,
  ) {}

  has(slot: Slot): boolean {
    return this.tiles.has(slot.join());
  }

  covers(window: Box): boolean {
    const fewestNeeded = longerSide(window) / (TILE * this.pixel);
    return fewestNeeded <= this.tiles.size && this.slotsIn(window).every((slot) => this.has(slot));
  }

  /** From the middle outwards. */
  slotsIn(window: Box): Slot[] {
    const side = TILE * this.pixel;
    const slots: Slot[] = [];
    for (let row = Math.floor(-window[3] / side); row * side < -window[1]; row++) {
      for (let column = Math.floor(window[0] / side); column * side < window[2]; column++) slots.push([column, row]);
    }
    const [x, y] = centreOf(window);
    const distance = ([column, row]: Slot): number => Math.hypot(column + 0.5 - x / side, row + 0.5 + y / side);
    return slots.sort((a, b) => distance(a) - distance(b));
  }
}

/**
 * The layout as a map of cached tiles. A frame only copies tiles, so panning costs the same for any layout. Missing
 * ones are painted between frames, and until then tiles of an earlier scale stand in.
 */
export class Tiles {
  private readonly painter: TilePainter;
  private base?: Sheet;
  /** Oldest first. The last is the one that is being filled. */
  private sheets: Sheet[] = [];
  private wanted: { sheet: Sheet; slot: Slot }[] = [];
  private job?: { sheet: Sheet; slot: Slot; steps: Generator<void, HTMLCanvasElement | null> };
  private readonly nextSlice = new MessageChannel();
  private isWorking = false;
  private zoom: { pixel?: number; settling?: number } = {};

  constructor(
    private readonly layout: LoadedLayout,
    private readonly die: Box,
    private readonly onChange: () => void,
  ) {
    this.painter = new TilePainter(layout);
    this.nextSlice.port1.onmessage = () => this.work();
  }

  /** Asks for the tiles of a view, then those of the whole die, then those around the view. Tells if the view has all. */
  request(view: View, ratio: number, look: Look, baseLook: Look): boolean {
    const pixel = 1 / (view.scale * ratio);
    const sheet = this.sheetFor(pixel, look);
    if (this.base?.look !== baseLook) this.base = new Sheet(longerSide(this.die) / BASE_SIDE, baseLook);

    const missing = (from: Sheet, window: Box): Tiles['wanted'] =>
      from.slotsIn(window).flatMap((slot) => (from.has(slot) ? [] : { sheet: from, slot }));
    const around = windowOf(view, TILE / ratio / 2);
    const inView = missing(sheet, windowOf(view));
    this.wanted = [...inView, ...missing(this.base, this.die), ...missing(sheet, around)];
    this.forgetFarTiles(sheet, around);
    if (!this.isWorking && this.wanted.length > 0) {
      this.isWorking = true;
      this.nextSlice.port2.postMessage(null);
    }
    return sheet.pixel === pixel && inView.length === 0;
  }

  /** Draws onto a cleared canvas, in device pixels. */
  draw(context: CanvasRenderingContext2D, view: View, ratio: number): void {
    const window = windowOf(view);
    const covering = this.sheets.findLastIndex((sheet) => sheet.covers(window));
    const sheets = covering < 0 ? [this.base, ...this.sheets] : this.sheets.slice(covering);
    sheets.forEach((sheet, index) => sheet && drawSheet(context, sheet, view, ratio, index > 0));
  }

  get hasBase(): boolean {
    return this.wanted.every(({ sheet, slot }) => sheet !== this.base || sheet.has(slot));
  }

  /** The whole die, coarsely. */
  drawBase(context: CanvasRenderingContext2D, view: View, ratio: number): void {
    if (this.base) drawSheet(context, this.base, view, ratio, false);
  }

  /** While a zoom goes on, a sheet of nearly the right scale serves: an exact one would be given up unfinished. */
  private sheetFor(pixel: number, look: Look): Sheet {
    if (pixel !== this.zoom.pixel) {
      clearTimeout(this.zoom.settling);
      const settle = (): void => {
        this.zoom = { pixel };
        this.onChange();
      };
      this.zoom = { pixel, settling: setTimeout(settle, SETTLE_MS) };
    }
    const current = this.sheets.at(-1);
    const tolerance = this.zoom.settling === undefined ? 1 : MOST_STRETCH;
    if (current?.look === look && Math.max(current.pixel / pixel, pixel / current.pixel) <= tolerance) return current;
    const sheet = new Sheet(pixel, look);
    this.sheets = [...this.sheets.filter(({ tiles }) => tiles.size > 0).slice(-OLD_SHEETS_KEPT), sheet];
    return sheet;
  }

  private forgetFarTiles(sheet: Sheet, window: Box): void {
    const near = new Set(sheet.slotsIn(window).map((slot) => slot.join()));
    for (const key of sheet.tiles.keys()) {
      if (sheet.tiles.size <= near.size + SPARE_TILES_KEPT) break;
      if (!near.has(key)) sheet.tiles.delete(key);
    }
  }

  private work(): void {
    const deadline = performance.now() + SLICE_MS;
    while (performance.now() < deadline) {
      const job = (this.job = this.currentJob());
      if (!job) {
        this.isWorking = false;
        return;
      }
      const step = job.steps.next();
      if (!step.done) continue;
      job.sheet.tiles.set(job.slot.join(), step.value);
      this.job = undefined;
      this.onChange();
    }
    this.nextSlice.port2.postMessage(null);
  }

  /** A tile of a sheet that was given up is not worth finishing. */
  private currentJob(): Tiles['job'] {
    if (this.job && (this.job.sheet === this.base || this.job.sheet === this.sheets.at(-1))) return this.job;
    const next = this.wanted.find(({ sheet, slot }) => !sheet.has(slot));
    if (!next) return undefined;
    const { sheet, slot } = next;
    return { sheet, slot, steps: this.painter.paint(...slot, sheet.pixel / this.layout.picture.dbu, sheet.look) };
  }
}

/** @param replaces whether a tile first clears what other sheets have drawn under it. */
function drawSheet(
  context: CanvasRenderingContext2D,
  sheet: Sheet,
  view: View,
  ratio: number,
  replaces: boolean,
): void {
  // Rounding one origin for all tiles keeps them crisp and without gaps.
  const [originX, originY] = toScreen(view, 0, 0).map((value) => Math.round(value * ratio));
  const side = TILE * sheet.pixel * view.scale * ratio;
  for (const [key, tile] of sheet.tiles) {
    const [column, row] = key.split(',').map(Number);
    const left = Math.max(0, Math.round(originX + column * side));
    const top = Math.max(0, Math.round(originY + row * side));
    const width = Math.min(Math.ceil(view.width * ratio), Math.round(originX + (column + 1) * side)) - left;
    const height = Math.min(Math.ceil(view.height * ratio), Math.round(originY + (row + 1) * side)) - top;
    if (width <= 0 || height <= 0) continue;
    if (replaces) context.clearRect(left, top, width, height);
    const [fromX, fromY, fromWidth, fromHeight] = [
      left - Math.round(originX + column * side),
      top - Math.round(originY + row * side),
      width,
      height,
    ].map((length) => (length * TILE) / Math.round(side));
    if (tile) context.drawImage(tile, fromX, fromY, fromWidth, fromHeight, left, top, width, height);
  }
}
