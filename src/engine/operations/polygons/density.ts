import { type Bounds, emptyBounds, extend } from '../../../geometry/bounds';
import { boxRing } from '../../../geometry/elements/ring-corners';
import { onGrid } from '../../../geometry/lines/segment';
import { NO_SHAPES } from '../../../geometry/lists/shape-list';
import { rankOf } from '../../../geometry/quads/columns';
import { cellAreas } from '../../../geometry/region/cell-areas';
import { boundsOf, type Region } from '../../../geometry/region/region';
import { WHOLE_PLANE } from '../../../geometry/region/soup';
import type { DensityNode } from '../../../plan/nodes/polygons';
import { isInRange } from '../../../plan/plan';
import type { Grid } from '../../model/grid';
import type { OperationOf } from './common';

/** A window along one axis. */
interface Stretch {
  from: number;
  to: number;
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

/** The region's area in any window whose sides are among those given. */
function areaFinder(region: Region, columns: Stretch[], rows: Stretch[]): AreaFinder {
  const [xs, ys] = [columns, rows].map((all) =>
    [...new Set(all.flatMap(({ from, to }) => [from, to]))].sort((a, b) => a - b),
  );
  const areas = cellAreas(region, { xs, ys });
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
    return above[right] - above[left] - below[right] + below[left];
  };
}

function boxFinder({ x1, y1, x2, y2 }: Bounds): AreaFinder {
  const shared = ({ from, to }: Stretch, low: number, high: number): number =>
    Math.max(0, Math.min(to, high) - Math.max(from, low));
  return (column, row) => shared(column, x1, x2) * shared(row, y1, y2);
}

export const densityWindows: OperationOf<'densityWindows'> = {
  apply(node, inputs, { grid }) {
    const frame = emptyBounds();
    for (const { x1, y1, x2, y2 } of (inputs as Region[]).map(boundsOf)) extend(frame, x1, y1, x2, y2);
    if (frame.x1 > frame.x2 && !(node.origin && node.count)) return NO_SHAPES;
    const columns = stretchesAlong(node, 0, onGrid(frame.x1), onGrid(frame.x2), grid);
    const rows = stretchesAlong(node, 1, onGrid(frame.y1), onGrid(frame.y2), grid);
    // KLayout reports no window where there is only one, and scripts count on it.
    if (columns.length * rows.length <= 1) return NO_SHAPES;
    const areaIn = areaFinder(inputs[0] as Region, columns, rows);
    const counted = node.padding === 'zero' ? WHOLE_PLANE : frame;
    const boundary = node.padding === 'ignore' ? (inputs[1] as Region | undefined) : undefined;
    const countedIn = boundary ? areaFinder(boundary, columns, rows) : boxFinder(counted);
    const isReported = (column: Stretch, row: Stretch): boolean =>
      countedIn(column, row) > 0 && isInRange(areaIn(column, row) / countedIn(column, row), node.range) !== node.invert;
    return {
      polygons: columns.flatMap((column) =>
        rows.filter((row) => isReported(column, row)).map((row) => [boxRing(column.from, row.from, column.to, row.to)]),
      ),
    };
  },
  needs: () => [],
};
