import type { PolygonConditions, Range } from '../../../plan/plan';
import { ringArea, ringLength } from '../../../geometry/lines/rings';
import type { Builder } from '../../program/builder';
import type { Facts, Selection } from './select';

/** Sizes that differ by less than this share are equal: crossings off the grid leave that much noise. */
const TOLERANCE = 1e-9;

type Test = (facts: Facts) => boolean | undefined;
type Ranged = Exclude<keyof PolygonConditions, 'shape'>;

interface Quantity {
  of(facts: Facts): number;
  /** The power of length that it is measured in. */
  dimension: 0 | 1 | 2;
  /** It can only grow as more of the polygon is seen. */
  grows?: true;
}

const shortSide = ({ width, height }: Facts): number => Math.min(width, height);
const longSide = ({ width, height }: Facts): number => Math.max(width, height);
const overRings = (facts: Facts, of: (ring: number[]) => number): number =>
  facts.rings().reduce((sum, ring) => sum + of(ring), 0);
const fillsItsBox = ({ area, width, height }: Facts): boolean => area >= width * height * (1 - 1e-15) - 1e-4;

/** The cheap ones come first. */
const QUANTITIES: Record<Ranged, Quantity> = {
  area: { of: ({ area }) => area, dimension: 2, grows: true },
  boxWidth: { of: ({ width }) => width, dimension: 1, grows: true },
  boxHeight: { of: ({ height }) => height, dimension: 1, grows: true },
  shortSide: { of: shortSide, dimension: 1, grows: true },
  longSide: { of: longSide, dimension: 1, grows: true },
  aspect: { of: (facts) => longSide(facts) / shortSide(facts), dimension: 0 },
  boxRatio: { of: ({ area, width, height }) => (width * height) / area, dimension: 0 },
  perimeter: {
    of: (facts) => (fillsItsBox(facts) ? 2 * (facts.width + facts.height) : overRings(facts, ringLength)),
    dimension: 1,
  },
  holes: {
    of: (facts) => (fillsItsBox(facts) ? 0 : overRings(facts, (ring) => Number(ringArea(ring) < 0))),
    dimension: 0,
  },
  vertices: {
    of: (facts) => (fillsItsBox(facts) ? 4 : overRings(facts, (ring) => ring.length / 2)),
    dimension: 0,
  },
};

/** Keeps the polygons that meet all conditions, or with `invert` the others. */
export function byConditions(builder: Builder, where: PolygonConditions, invert: boolean): Selection {
  const tests: Test[] = where.shape ? [shapeTest(where.shape)] : [];
  const sizes: number[] = [];
  for (const [name, quantity] of Object.entries(QUANTITIES) as [Ranged, Quantity][]) {
    const range = where[name];
    if (!range) continue;
    const scale = (value: number): number =>
      [value, builder.units(value), builder.areaUnits(value)][quantity.dimension];
    const limits = closedLimits(range, scale);
    tests.push(rangeTest(quantity, limits));
    const limit = Number.isFinite(limits.most) ? limits.most : Math.max(limits.least, 0);
    if (quantity.grows) sizes.push(quantity.dimension === 2 ? 3 * Math.sqrt(limit) : limit + 1);
  }
  const usual = builder.units(0.5);
  return {
    key: JSON.stringify([where, invert]),
    lookahead: Math.min(sizes.length > 0 ? Math.max(...sizes) : usual, 16 * usual),
    decide: (facts) => {
      let verdict: boolean | undefined = !invert;
      for (const test of tests) {
        const holds = test(facts);
        if (holds === false) return invert;
        if (holds === undefined) verdict = undefined;
      }
      return verdict;
    },
  };
}

function closedLimits(range: Range, scale: (value: number) => number): { least: number; most: number } {
  const bound = (value: number | undefined, nudge: number, otherwise: number): number =>
    value === undefined ? otherwise : scale(value) + nudge * TOLERANCE * (1 + Math.min(Math.abs(scale(value)), 1e5));
  return {
    least: Math.max(bound(range.min, -1, -Infinity), bound(range.above, 1, -Infinity)),
    most: Math.min(bound(range.max, 1, Infinity), bound(range.below, -1, Infinity)),
  };
}

function rangeTest({ of, grows }: Quantity, { least, most }: { least: number; most: number }): Test {
  return (facts) => {
    if (!facts.isWhole && !grows) return undefined;
    const value = of(facts);
    if (value > most) return false;
    if (facts.isWhole) return value >= least;
    return value >= least && most === Infinity ? true : undefined;
  };
}

/** What a window shows of a rectangle is a rectangle. */
function shapeTest(shape: 'rectangle' | 'square'): Test {
  return (facts) => {
    if (!fillsItsBox(facts)) return false;
    return facts.isWhole ? shape === 'rectangle' || facts.width === facts.height : undefined;
  };
}
