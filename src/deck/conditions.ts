// Ranges, and the conditions on polygons and edges that are made of them.
import type { Fields } from './fields';
import { adviceOn, isObject } from './source/origin';
import { type EdgeConditions, isInRange, type PolygonConditions, type Range } from '../plan/plan';

export type Unit = 'µm' | 'µm²' | '°' | '%' | '';

interface Fact {
  words: string;
  unit: Unit;
}

const POLYGON_FACTS: Record<Exclude<keyof PolygonConditions, 'shape'>, Fact> = {
  area: { words: 'an area', unit: 'µm²' },
  perimeter: { words: 'a perimeter', unit: 'µm' },
  boxWidth: { words: 'an extent in x', unit: 'µm' },
  boxHeight: { words: 'an extent in y', unit: 'µm' },
  shortSide: { words: 'a short side', unit: 'µm' },
  longSide: { words: 'a long side', unit: 'µm' },
  aspect: { words: 'an aspect ratio', unit: '' },
  boxRatio: { words: 'a ratio of box to area', unit: '' },
  holes: { words: 'a hole count', unit: '' },
  vertices: { words: 'a vertex count', unit: '' },
};

const EDGE_FACTS: Record<keyof EdgeConditions, Fact> = {
  length: { words: 'a length', unit: 'µm' },
  angle: { words: 'an angle', unit: '°' },
};

const BOUNDS = { min: 'at least', above: 'more than', max: 'at most', below: 'less than' } as const;
const BOUND_KEYS = Object.keys(BOUNDS) as (keyof Range)[];

export function amount(value: number, unit: Unit): string {
  return unit === '' || unit === '°' ? `${value}${unit}` : `${value} ${unit}`;
}

export function describeRange(range: Range, unit: Unit): string {
  if (range.min !== undefined && range.min === range.max) return `exactly ${amount(range.min, unit)}`;
  const bounds = BOUND_KEYS.flatMap((key) =>
    range[key] === undefined ? [] : `${BOUNDS[key]} ${amount(range[key], unit)}`,
  );
  return bounds.join(' and ');
}

function readAmount(fields: Fields, key: string, unit: Unit): number {
  if (unit === 'µm') return fields.length(key, 'may be 0');
  return unit === 'µm²' ? fields.area(key, 'may be 0') : fields.number(key);
}

/** The bounds that stand among these fields. A range that nothing can be in would hide every violation. */
export function readBounds(fields: Fields, unit: Unit): Range {
  const keys = BOUND_KEYS.filter((key) => fields.has(key));
  if (keys.length === 0) throw fields.error('check', 'this check needs "min", "max" or both.');
  const range: Range = Object.fromEntries(keys.map((key) => [key, readAmount(fields, key, unit)]));
  const low = Math.max(range.min ?? 0, range.above ?? 0);
  const high = Math.min(range.max ?? Infinity, range.below ?? Infinity);
  if (low < high || isInRange(low, range)) return range;
  throw fields.error(keys[0], `nothing is ${describeRange(range, unit)}.`);
}

/** Bounds, or a single value. */
export function readRange(fields: Fields, key: string, unit: Unit): Range {
  if (isObject(fields.get(key))) return readBounds(fields.inner(key), unit);
  const value = readAmount(fields, key, unit);
  return { min: value, max: value };
}

function readFacts(fields: Fields, facts: Record<string, Fact>): { where: Record<string, Range>; words: string[] } {
  const keys = Object.keys(facts).filter((key) => fields.has(key));
  const where = Object.fromEntries(keys.map((key) => [key, readRange(fields, key, facts[key].unit)]));
  return { where, words: keys.map((key) => `${facts[key].words} of ${describeRange(where[key], facts[key].unit)}`) };
}

function refuseOthers(fields: Fields, known: readonly string[], kind: string): void {
  const stray = Object.keys(fields.source).find((key) => !known.includes(key));
  if (stray !== undefined) throw fields.error(stray, `${kind} have no "${stray}".${adviceOn('', known)}`);
}

/** Decks tell a circle by its box, which is a square with 4 / π times its area. */
function isCircle({ aspect, boxRatio = {}, ...others }: PolygonConditions): boolean {
  const ends = [boxRatio.min ?? boxRatio.above ?? 0, boxRatio.max ?? boxRatio.below ?? 0];
  const hasNoSize = Object.keys(others).every((key) => key === 'holes' || key === 'vertices');
  return hasNoSize && aspect?.max === 1 && ends.every((ratio) => Math.abs(ratio - 4 / Math.PI) < 0.01);
}

/** The words follow "with" or "must have". */
export function readPolygonConditions(fields: Fields): { where: PolygonConditions; words: string } {
  refuseOthers(fields, ['shape', ...Object.keys(POLYGON_FACTS)], 'polygons');
  const { where, words } = readFacts(fields, POLYGON_FACTS);
  const shape = fields.get<'rectangle' | 'square'>('shape');
  if (shape === undefined) return { where, words: isCircle(where) ? 'the shape of a circle' : words.join(' and ') };
  return { where: { shape, ...where }, words: [`the shape of an upright ${shape}`, ...words].join(' and ') };
}

export function readEdgeConditions(fields: Fields): { where: EdgeConditions; words: string } {
  refuseOthers(fields, Object.keys(EDGE_FACTS), 'edges');
  const { where, words } = readFacts(fields, EDGE_FACTS);
  if ((where.angle?.min ?? where.angle?.above ?? 0) > 90) {
    throw fields.error('angle', 'the angle of an edge is from 0 to 90, so 45 stands for both diagonals.');
  }
  return { where, words: words.join(' and ') };
}
