import { type Bounds, emptyBounds, extend } from '../../../geometry/bounds';
import { boxRing } from '../../../geometry/elements/ring-corners';
import { onGrid } from '../../../geometry/lines/segment';
import { type Rings, type ShapeList } from '../../../geometry/lists/shape-list';
import { rankOf } from '../../../geometry/quads/columns';
import { settledArea } from '../../../geometry/region/cell-areas';
import { WHOLE_PLANE } from '../../../geometry/region/soup';
import type { DensityNode } from '../../../plan/nodes/polygons';
import { isInRange } from '../../../plan/plan';
import type { Grid } from '../../model/grid';
import type { Run, Step } from '../../model/step';
import type { Builder } from '../../program/builder';
import { measureCells } from './cell-measure';
import { measureLayer } from './measure';

/** A window along one axis. */
interface Stretch {
  from: number;
  to: number;
}

export interface Window {
  rings: Rings;
  /** From 0 to 1. */
  share: number;
}

type AreaFinder = (column: Stretch, row: Stretch) => number;

/** Keeps the noise of dividing from adding a tile. */
const SLACK = 1e-10;

function stretchesAlong(node: DensityNode, axis: 0 | 1, low: number, high: number, grid: Grid): Stretch[] {
  const [step, border] = [grid.units(node.step[axis]), node.border[axis] / grid.dbu];
  const count = node.count?.[axis] ?? Math.max(1, Math.ceil((high - low + 2 * Math.max(border, 0)) / step - SLACK));
  const start = node.origin ? grid.units(node.origin[axis]) : Math.round((low + high - count * step) / 2);
  return Array.from({ length: count }, (_, tile) => {
    const from = Math.round(start + tile * step) - Math.trunc(border);
    const to = Math.round(start + (tile + 1) * step) + Math.trunc(border);
    return { from, to };
  });
}

const linesOf = (all: Stretch[]): number[] =>
  [...new Set(all.flatMap(({ from, to }) => [from, to]))].sort((a, b) => a - b);

/** From the areas in the cells of a grid, that in any window whose sides are lines of it. */
function areaFinder(areas: Float64Array, xs: number[], ys: number[]): AreaFinder {
  // The area left of and below each crossing of the lines.
  const sums = ys.map(() => new Float64Array(xs.length));
  for (let row = 1, cell = 0; row < ys.length; row++) {
    for (let column = 1, left = 0; column < xs.length; column++) {
      left += areas[cell++];
      sums[row][column] = sums[row - 1][column] + left;
    }
  }
  return (column, row) => {
    const [left, right] = [rankOf(xs, column.from), rankOf(xs, column.to)];
    const [below, above] = [sums[rankOf(ys, row.from)], sums[rankOf(ys, row.to)]];
    return settledArea(above[right] - above[left] - below[right] + below[left]);
  };
}

function boxFinder({ x1, y1, x2, y2 }: Bounds): AreaFinder {
  const shared = ({ from, to }: Stretch, low: number, high: number): number =>
    Math.max(0, Math.min(to, high) - Math.max(from, low));
  return (column, row) => shared(column, x1, x2) * shared(row, y1, y2);
}

const gridKeyOf = (builder: Builder, { inputs, step, border, origin, count }: DensityNode): string =>
  JSON.stringify([inputs.map((input) => builder.layer(input).id), step, border, origin, count]);

const keyOf = (builder: Builder, node: DensityNode): string =>
  `windows ${gridKeyOf(builder, node)} ${JSON.stringify([node.range, node.invert, node.padding])}`;

/** The windows that the node reports. The layers are measured in their tiles, so none is ever held whole. */
export function windowsOf(builder: Builder, node: DensityNode): (run: Run) => Promise<Window[]> {
  const { range, invert, padding, origin, count } = node;
  return builder.once(keyOf(builder, node), () => {
    const layers = node.inputs.map((input) => builder.layer(input));
    const extents = layers.map((layer) => measureLayer(builder, layer));
    const cells = layers
      .slice(0, padding === 'ignore' ? 2 : 1)
      .map((layer) => measureCells(builder, layer, gridKeyOf(builder, node)));
    return async (run: Run): Promise<Window[]> => {
      const frame = emptyBounds();
      for (const { bounds } of await Promise.all(extents.map((measure) => measure(run)))) {
        if (bounds) extend(frame, onGrid(bounds.x1), onGrid(bounds.y1), onGrid(bounds.x2), onGrid(bounds.y2));
      }
      if (frame.x1 > frame.x2 && !(origin && count)) return [];
      const columns = stretchesAlong(node, 0, frame.x1, frame.x2, builder);
      const rows = stretchesAlong(node, 1, frame.y1, frame.y2, builder);
      // KLayout reports no window where there is only one, and scripts count on it.
      if (columns.length * rows.length <= 1) return [];
      const [xs, ys] = [linesOf(columns), linesOf(rows)];
      const areas = await Promise.all(cells.map((measure) => measure(run, { xs, ys })));
      const [areaIn, countedIn = boxFinder(padding === 'zero' ? WHOLE_PLANE : frame)] = areas.map((each) =>
        areaFinder(each, xs, ys),
      );
      const shareIn = (column: Stretch, row: Stretch): number => areaIn(column, row) / countedIn(column, row);
      return columns.flatMap((column) =>
        rows
          .filter((row) => countedIn(column, row) > 0 && isInRange(shareIn(column, row), range) !== invert)
          .map((row) => ({ rings: [boxRing(column.from, row.from, column.to, row.to)], share: shareIn(column, row) })),
      );
    };
  });
}

export function densityWindows(builder: Builder, node: DensityNode): Step<ShapeList> {
  const layers = node.inputs.map((input) => builder.layer(input));
  return builder.gathered(keyOf(builder, node), 'shapes', layers, () => {
    const windows = windowsOf(builder, node);
    return async (run) => ({ polygons: (await windows(run)).map(({ rings }) => rings) });
  });
}
