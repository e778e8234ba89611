// Measures of a polygon, and how a measure stands to the range that a rule allows.
import { boundsOfPoints } from '../../geometry/bounds';
import { ringArea, ringLength } from '../../geometry/lines/rings';
import type { ShapeQuantity } from '../../plan/nodes/polygons';
import { isInRange, type PolygonConditions, type Range } from '../../plan/plan';
import type { Rings } from '../markers/polygons';
import type { Grid } from '../model/grid';
import type { Statement } from '../result';
import { figure } from './wording';

type Unit = NonNullable<Statement['unit']>;

export interface Demand {
  limit: number;
  /** "at least" and the like. */
  bound: string;
}

/** What was measured, in micrometres and the like. */
export interface Reading extends Partial<Demand> {
  /** "the gap" */
  quantity: string;
  measured: number;
  unit: Unit;
}

export type PolygonQuantity = ShapeQuantity | 'vertices';

interface Sizes {
  rings: Rings;
  width: number;
  height: number;
  area: number;
}

const POLYGON_QUANTITIES: Record<PolygonQuantity, [words: string, unit: Unit, valueOf: (sizes: Sizes) => number]> = {
  area: ['the area', 'µm²', ({ area }) => area],
  perimeter: ['the perimeter', 'µm', ({ rings }) => rings.reduce((sum, ring) => sum + ringLength(ring), 0)],
  boxWidth: ['the extent in x', 'µm', ({ width }) => width],
  boxHeight: ['the extent in y', 'µm', ({ height }) => height],
  shortSide: ['the short side', 'µm', ({ width, height }) => Math.min(width, height)],
  longSide: ['the long side', 'µm', ({ width, height }) => Math.max(width, height)],
  aspect: ['the aspect ratio', '', ({ width, height }) => Math.max(width, height) / Math.min(width, height)],
  boxRatio: ['the ratio of box to area', '', ({ width, height, area }) => (width * height) / area],
  relativeHeight: ['the ratio of height to width', '', ({ width, height }) => height / width],
  holes: ['the number of holes', '', ({ rings }) => rings.filter((ring) => ringArea(ring) < 0).length],
  vertices: ['the number of vertices', '', ({ rings }) => rings.reduce((sum, ring) => sum + ring.length / 2, 0)],
};

export const isPolygonQuantity = (name: string): name is PolygonQuantity => Object.hasOwn(POLYGON_QUANTITIES, name);

export function readPolygon(grid: Grid, quantity: PolygonQuantity, rings: Rings): Reading {
  const { x1, y1, x2, y2 } = boundsOfPoints(rings.flat());
  const area = Math.abs(rings.reduce((sum, ring) => sum + ringArea(ring), 0));
  const [words, unit, valueOf] = POLYGON_QUANTITIES[quantity];
  const value = valueOf({ rings, width: x2 - x1, height: y2 - y1, area });
  const measured = unit === 'µm²' ? grid.squareMicrometres(value) : unit === 'µm' ? grid.micrometres(value) : value;
  return { quantity: words, measured: Number(measured.toPrecision(10)), unit };
}

/** The end of the range that a value misses. Undefined if it is in the range. */
export function missedEnd(value: number, { min, max, above, below }: Range): Demand | undefined {
  if (min !== undefined && min === max) return value === min ? undefined : { limit: min, bound: 'exactly' };
  if (min !== undefined && value < min) return { limit: min, bound: 'at least' };
  if (above !== undefined && value <= above) return { limit: above, bound: 'more than' };
  if (max !== undefined && value > max) return { limit: max, bound: 'at most' };
  return below !== undefined && value >= below ? { limit: below, bound: 'less than' } : undefined;
}

/** The first of the conditions on a polygon's size that it does not meet. */
export function firstMiss(grid: Grid, conditions: PolygonConditions, rings: Rings): Reading | undefined {
  for (const [quantity, range] of Object.entries(conditions)) {
    if (!isPolygonQuantity(quantity)) continue;
    const reading = readPolygon(grid, quantity, rings);
    const demand = missedEnd(reading.measured, range as Range);
    if (demand) return { ...reading, ...demand };
  }
  return undefined;
}

/** The one way out of a forbidden range of sizes. Undefined if there are two, or the value is not in it. */
export function wayOut(value: number, range: Range): Demand | undefined {
  const { min, max, above, below } = range;
  if (!isInRange(value, range)) return undefined;
  if (max === undefined && below === undefined) return missedEnd(value, { below: min, max: above });
  return (min ?? above ?? 0) <= 0 ? missedEnd(value, { min: below, above: max }) : undefined;
}

/** "the gap is 0.1 µm, needs at least 0.14 µm" */
export function describeReading({ quantity, measured, unit, limit, bound }: Reading): string {
  const digits = (value: number): string =>
    unit === 'µm²' ? String(Number(value.toPrecision(7))) : figure(value, limit);
  const amount = (value: number): string => digits(value) + (unit === '' || unit === '°' ? unit : ` ${unit}`);
  return `${quantity} is ${amount(measured)}${limit === undefined || !bound ? '' : `, needs ${bound} ${amount(limit)}`}`;
}
