import { heightAt, type Span } from '../lines/line';
import type { Region } from './region';

/** Upright lines that cut a box into cells: its sides and those between, ascending. Cells are numbered row by row. */
export interface Grid {
  xs: readonly number[];
  ys: readonly number[];
}

/** The gap between two of the ascending lines that holds the value, or the nearest one. */
export function gapAt(lines: readonly number[], value: number): number {
  let low = 0;
  for (let high = lines.length - 2; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (lines[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Rounds a sum of areas to 1/16, which removes the noise that depends on where slanted edges were cut. */
export function settledArea(area: number): number {
  return Number.isInteger(area) ? area : Math.floor(area * 16 + 0.5137) / 16;
}

/** The region's area in each cell. What lies outside the grid does not count. */
export function cellAreas({ flat, loose }: Region, grid: Grid): Float64Array {
  const tally = new Tally(grid);
  for (let at = 0; at < flat.length; at += 4) tally.addFlat(flat[at], flat[at + 1], flat[at + 2], flat[at + 3]);
  for (const span of loose) tally.addSpan(span);
  return tally.finish();
}

/** Each edge adds or takes away all that lies above it. */
class Tally {
  private readonly columns: number;
  private readonly areas: Float64Array;
  /** By cell: the change in the width that is covered all the way up from the cell's bottom. */
  private readonly widths: Float64Array;

  constructor(private readonly grid: Grid) {
    this.columns = grid.xs.length - 1;
    this.areas = new Float64Array(this.columns * (grid.ys.length - 1));
    this.widths = new Float64Array(this.columns * grid.ys.length);
  }

  addFlat(y: number, x1: number, x2: number, sign: number): void {
    const { xs, ys } = this.grid;
    const row = gapAt(ys, y);
    const height = ys[row + 1] - Math.max(y, ys[row]);
    if (height <= 0) return;
    for (let column = gapAt(xs, x1); column < this.columns && xs[column] < x2; column++) {
      const width = sign * Math.max(0, Math.min(x2, xs[column + 1]) - Math.max(x1, xs[column]));
      this.areas[row * this.columns + column] += width * height;
      this.widths[(row + 1) * this.columns + column] += width;
    }
  }

  addSpan({ line, x1, x2, sign }: Span): void {
    const { xs, ys } = this.grid;
    for (let column = gapAt(xs, x1); column < this.columns && xs[column] < x2; column++) {
      const [left, right] = [Math.max(x1, xs[column]), Math.min(x2, xs[column + 1])];
      if (left >= right) continue;
      const [low, high] = [heightAt(line, left), heightAt(line, right)].sort((a, b) => a - b);
      const [width, last] = [sign * (right - left), gapAt(ys, high)];
      for (let row = gapAt(ys, low); row <= last; row++) {
        const height = meanDepth(low, high, ys[row + 1]) - meanDepth(low, high, ys[row]);
        this.areas[row * this.columns + column] += width * height;
      }
      this.widths[(last + 1) * this.columns + column] += width;
    }
  }

  finish(): Float64Array {
    const { areas, widths, columns, grid } = this;
    for (let cell = columns; cell < areas.length; cell++) {
      const row = Math.floor(cell / columns);
      widths[cell] += widths[cell - columns];
      areas[cell] += widths[cell] * (grid.ys[row + 1] - grid.ys[row]);
    }
    return areas;
  }
}

/** How far a slope from `low` to `high` lies below a level, on average. Where it lies above, that counts as 0. */
function meanDepth(low: number, high: number, level: number): number {
  if (level <= low) return 0;
  return level >= high ? level - (low + high) / 2 : (level - low) ** 2 / (2 * (high - low));
}
