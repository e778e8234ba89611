import { type Bounds, owns } from '../../geometry/bounds';
import { heightAt } from '../../geometry/lines/line';
import type { Region } from '../../geometry/region/region';
import { type Point, snap } from '../../geometry/lines/segment';
import type { Fault } from '../model/faults';
import { inTop, use } from '../model/step';
import { type CheckMaker, faultsInTiles, passes } from './types';
import { length } from './wording';

export const grid: CheckMaker<'grid'> = (builder, rule) => {
  const layer = builder.layer(rule.layer);
  if (layer === builder.empty) return undefined;
  const period = wholePeriod(builder.units(rule.step));
  if (period === 1) return passes;
  builder.periods.add(period);
  const job = builder.job<never, Point[]>({
    uses: [use(layer, 2)],
    run: (tile) => {
      const phase = { x: tile.origin.x % period, y: tile.origin.y % period };
      const points = offGrid(tile.get(layer, 2), tile.core, phase, period);
      return points.length > 0 ? points : undefined;
    },
    count: (points) => points.length,
  });
  const message = `A vertex of ${rule.layerName} is off the ${length(rule.step)} grid.`;
  const fault = ({ x, y }: Point): Fault => {
    const miss = Math.max(...[x, y].map((value) => Math.abs(value - period * Math.round(value / period))));
    return { marker: { kind: 'point', x, y }, message, measured: builder.micrometres(miss), limit: 0, unit: 'µm' };
  };
  return async (run) => {
    const found = await run.everyTile(job);
    return { faults: faultsInTiles(run, found, (point, core) => fault(inTop(core, point))) };
  };
};

/** The least whole number of database units that is on the grid. */
function wholePeriod(step: number): number {
  for (let steps = 1; ; steps++) {
    const period = Math.round(steps * step);
    if (period > 0 && Math.abs(steps * step - period) < 1e-6) return period;
  }
}

/** A crossing of slanted edges counts as the nearest point that a file could hold. */
function offGrid({ flat, loose }: Region, core: Bounds, phase: Point, period: number): Point[] {
  const points = new Map<string, Point>();
  const test = (x: number, y: number): void => {
    if (owns(core, x, y) && ((x + phase.x) % period !== 0 || (y + phase.y) % period !== 0))
      points.set(`${x} ${y}`, { x, y });
  };
  // Adding a multiple of the period keeps the numbers positive, where the remainder is quick.
  const lift = period * Math.ceil(2 ** 29 / period);
  for (const at of suspects(flat, (phase.x + lift) | 0, (phase.y + lift) | 0, period | 0)) {
    test(flat[at + 1], flat[at]);
    test(flat[at + 2], flat[at]);
  }
  for (const { line, x1, x2 } of loose) {
    for (const x of [x1, x2]) test(Math.round(snap(x)) + 0, Math.round(snap(heightAt(line, x))) + 0);
  }
  return [...points.values()];
}

function suspects(flat: Int32Array, shiftX: number, shiftY: number, period: number): number[] {
  const found: number[] = [];
  for (let at = 0; at < flat.length; at += 4) {
    if ((flat[at] + shiftY) % period || (flat[at + 1] + shiftX) % period || (flat[at + 2] + shiftX) % period)
      found.push(at);
  }
  return found;
}
