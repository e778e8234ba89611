import type { Bounds } from '../../../geometry/bounds';
import { settledArea } from '../../../geometry/region/cell-areas';
import { CheckError } from '../../../support/errors';
import { withCommas } from '../../../support/words';
import { boxMarker } from '../../markers/box';
import { boolean } from '../../operations/core/boolean';
import type { Builder, Layer } from '../../program/builder';
import { type Fault, Faults } from '../../model/faults';
import type { Run } from '../../model/step';
import { measureCells } from './cell-measure';
import { measureLayer } from './measure';
import { describeShare, percentOf } from './share';
import type { CheckMaker, Rule } from '../types';

const MAX_WINDOWS = 1_000_000;

type Windows = NonNullable<Rule<'density'>['window']>;

interface Share {
  bounds: Bounds;
  percent: number;
}

/** The windows along one axis: the lines at which any starts or ends, and each one's two lines by their index. */
interface Axis {
  lines: number[];
  windows: [number, number][];
}

export const density: CheckMaker<'density'> = (builder, rule) => {
  const region = builder.layer(rule.other);
  if (region === builder.empty) return undefined;
  const measure = rule.window ? inWindows(builder, rule, rule.window, region) : asWhole(builder, rule, region);
  const ground = rule.window ? `a window of ${rule.otherName}` : rule.otherName;
  return async (run) => {
    const shares = await measure(run);
    return {
      faults: new Faults(
        shares.flatMap(({ bounds, percent }): Fault[] => {
          const fault = describeShare(percent, rule, rule.layerName, ground);
          return fault ? [{ ...fault, marker: boxMarker(bounds), ofWholeChip: true }] : [];
        }),
      ),
      windows: shares.map(({ bounds, percent }) => ({ bounds, value: Number(percent.toFixed(4)) })),
    };
  };
};

function asWhole(builder: Builder, rule: Rule<'density'>, region: Layer): (run: Run) => Promise<Share[]> {
  const covered = boolean(builder, 'and', builder.layer(rule.layer), region);
  const measures = [covered, region].map((layer) => measureLayer(builder, layer));
  return async (run) => {
    const [part, { area, bounds }] = await Promise.all(measures.map((measure) => measure(run)));
    return bounds && area > 0 ? [{ bounds, percent: percentOf(part.area, area) }] : [];
  };
}

/** Windows overlap, so tiles measure the cells between all their sides, and a window is a sum of cells. */
function inWindows(
  builder: Builder,
  rule: Rule<'density'>,
  { size, step, atEdge }: Windows,
  region: Layer,
): (run: Run) => Promise<Share[]> {
  const covered = boolean(builder, 'and', builder.layer(rule.layer), region);
  const measureRegion = measureLayer(builder, region);
  const [side, stride] = [size, step].map((length) => Math.max(1, builder.wholeUnits(length)));
  const windows = { size: side, step: stride, atEdge };
  const measures = [covered, region].map((layer) => measureCells(builder, layer, JSON.stringify([region.id, windows])));
  return async (run) => {
    const { bounds } = await measureRegion(run);
    if (!bounds) return [];
    refuseTooMany(rule, bounds, stride);
    const [across, up] = [axisOf(bounds.x1, bounds.x2, windows), axisOf(bounds.y1, bounds.y2, windows)];
    const cells = await Promise.all(measures.map((measure) => measure(run, { xs: across.lines, ys: up.lines })));
    const [parts, wholes] = cells.map((areas) => sumWindows(areas, across, up));
    return boxesOf(across, up).flatMap((box, i) =>
      wholes[i] > 0 ? [{ bounds: box, percent: percentOf(parts[i], wholes[i]) }] : [],
    );
  };
}

function refuseTooMany({ id }: Rule<'density'>, { x1, y1, x2, y2 }: Bounds, step: number): void {
  const count = Math.ceil((x2 - x1) / step) * Math.ceil((y2 - y1) / step);
  if (count <= MAX_WINDOWS) return;
  throw new CheckError(
    `Rule ${id} has about ${withCommas(count)} windows on this layout, past the limit of ${withCommas(MAX_WINDOWS)}. ` +
      'Give it a larger "step".',
  );
}

function axisOf(from: number, to: number, { size, step, atEdge }: Windows): Axis {
  const [low, high] = [Math.floor(from), Math.ceil(to)];
  const last = atEdge === 'shift' ? Math.max(low, high - size) : high;
  const starts: number[] = [];
  for (let start = low; start < last; start += step) starts.push(start);
  if (atEdge === 'shift') starts.push(last);
  const ends = starts.map((start) => Math.min(start + size, high));
  const lines = [...new Set([...starts, ...ends])].sort((a, b) => a - b);
  const indices = new Map(lines.map((line, index) => [line, index]));
  const indexOf = (line: number): number => indices.get(line) as number;
  return { lines, windows: starts.map((start, i) => [indexOf(start), indexOf(ends[i])]) };
}

function boxesOf({ lines: xs, windows: columns }: Axis, { lines: ys, windows: rows }: Axis): Bounds[] {
  return rows.flatMap(([bottom, top]) =>
    columns.map(([left, right]) => ({ x1: xs[left], y1: ys[bottom], x2: xs[right], y2: ys[top] })),
  );
}

/** Row by row, through the area left of and below each crossing of two lines. */
function sumWindows(cells: Float64Array, across: Axis, up: Axis): number[] {
  const width = across.lines.length;
  const sums = new Float64Array(width * up.lines.length);
  for (let y = 1, cell = 0; y < up.lines.length; y++) {
    for (let x = 1, inRow = 0; x < width; x++) {
      inRow += settledArea(cells[cell++]);
      sums[y * width + x] = sums[(y - 1) * width + x] + inRow;
    }
  }
  const between = (y: number, left: number, right: number): number => sums[y * width + right] - sums[y * width + left];
  return up.windows.flatMap(([bottom, top]) =>
    across.windows.map(([left, right]) => between(top, left, right) - between(bottom, left, right)),
  );
}
