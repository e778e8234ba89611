import { type Bounds, intersection } from '../../../geometry/bounds';
import { cellAreas, gapAt, type Grid } from '../../../geometry/region/cell-areas';
import type { Builder, Layer } from '../../program/builder';
import { type Run, use } from '../../model/step';

/** A layer's area in each cell of a grid, which is in the top cell's coordinates. */
export type CellMeasure = (run: Run, grid: Grid) => Promise<Float64Array>;

/** The key names the grid, so that a minimum and a maximum in the same windows are measured once. */
export function measureCells(builder: Builder, layer: Layer, gridKey: string): CellMeasure {
  return builder.once(`cells ${layer.id} ${gridKey}`, (): CellMeasure => {
    const job = builder.job<Grid, Float64Array>({
      uses: [use(layer)],
      run: (tile, grid) => grid && cellAreas(tile.get(layer, 0), grid),
    });
    let measuring: Promise<Float64Array> | undefined;
    const measure: CellMeasure = async (run, grid) => {
      const inputs = layer === builder.empty ? new Map<number, Grid>() : splitGrid(run.tiles, grid);
      const outputs = await run.someTiles(job, inputs);
      const areas = new Float64Array((grid.xs.length - 1) * (grid.ys.length - 1));
      for (const [tile, part] of inputs) addPart(areas, grid, run.tiles[tile], part, outputs[tile]);
      return areas;
    };
    return (run, grid) => (measuring ??= measure(run, grid));
  });
}

/** Each tile's part of the grid, in its own coordinates. */
function splitGrid(tiles: readonly Bounds[], { xs, ys }: Grid): Map<number, Grid> {
  const whole = { x1: xs[0], y1: ys[0], x2: xs[xs.length - 1], y2: ys[ys.length - 1] };
  const linesOf = (lines: readonly number[], low: number, high: number, origin: number): number[] =>
    [low, ...lines.filter((line) => low < line && line < high), high].map((line) => line - origin);
  const parts = new Map<number, Grid>();
  tiles.forEach((core, tile) => {
    const { x1, y1, x2, y2 } = intersection(core, whole);
    if (x1 < x2 && y1 < y2) parts.set(tile, { xs: linesOf(xs, x1, x2, core.x1), ys: linesOf(ys, y1, y2, core.y1) });
  });
  return parts;
}

function addPart(areas: Float64Array, { xs, ys }: Grid, core: Bounds, part: Grid, own: Float64Array | undefined): void {
  const first = gapAt(ys, part.ys[0] + core.y1) * (xs.length - 1) + gapAt(xs, part.xs[0] + core.x1);
  const columns = part.xs.length - 1;
  own?.forEach(
    (area, cell) => (areas[first + Math.floor(cell / columns) * (xs.length - 1) + (cell % columns)] += area),
  );
}
