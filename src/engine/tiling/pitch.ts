import { type Bounds, grown, moved } from '../../geometry/bounds';
import { findShapes } from '../../layout/scene/find';
import { cellExtent, type Scene } from '../../layout/scene/scene';
import { forEachCopy, type Instance, placementsNear, rootInstance, walk } from '../../layout/scene/walk';
import { PlacementField as Field } from '../../layout/model';
import { untransformBounds } from '../../layout/scene/transform';
import { groupBy } from '../../support/group';
import { Digest } from './digest';
import type { Axis } from './part';
import { type Picture, type PictureOf } from './picture';
import type { Weight } from './weights';

const SAMPLES = 16;
/** A step must lead to the same picture for this share of the samples' shapes. From the second on, it holds all over. */
const [LEAST_SHARE, NEARLY_ALL] = [0.15, 0.8];
/** A longer step must be this much better. */
const WORTH_MORE = 1.2;
/** A step may be this many times the side that is wanted. */
const LONGEST = 5;
const MAX_STEPS = 2;
/** Of the instances at a sample: how many are looked at, and of how many the twins are sought. */
const [MAX_VISITS, MAX_HEAVY] = [1000, 6];
/** A window this much smaller than a tile shows whether a step leads anywhere. */
const PEEK = 3;

/** The size of tiles that repeat. */
export interface Pitch {
  width: number;
  height: number;
  /** The layer with the most shapes that repeat. Undefined where nearly all does. */
  layer?: number;
}

/** An instance, a point in it, and about how many shapes it has around that. */
interface Heavy {
  instance: Instance;
  x: number;
  y: number;
  shapes: number;
}

/** By layer: the share of all samples' shapes that lie on it where a step leads to the same picture. */
type Shares = number[];

const sum = (values: Iterable<number>): number => [...values].reduce((total, value) => total + value, 0);

/**
 * A pitch near `side` on which some of these shapes repeat, if there is one. Steps between placements of one cell
 * suggest it; trying them at a few places decides.
 */
export function findPitch(
  scene: Scene,
  pictureOf: PictureOf,
  weights: readonly Weight[],
  side: number,
): Pitch | undefined {
  const peeks = sampleOf(weights).map(({ x, y }) =>
    grown({ x1: Math.round(x), y1: Math.round(y), x2: Math.round(x), y2: Math.round(y) }, Math.ceil(side / PEEK / 2)),
  );
  const heavy = peeks.map((peek) => heaviestAt(scene, peek));
  const sharesOf = scorer(pictureOf, peeks);
  const [across, up] = (['x', 'y'] as const).map((axis) =>
    candidates(scene, heavy, axis, side)
      .map((step) => ({ step, shares: sharesOf(axis, step) }))
      .filter(({ shares }) => sum(shares) >= LEAST_SHARE)
      .reduce((best, next) => (sum(next.shares) > WORTH_MORE * sum(best.shares) ? next : best), {
        step: side,
        shares: [],
      }),
  );
  const [worse, better] = [across.shares, up.shares].sort((a, b) => sum(a) - sum(b));
  if (better.length === 0) return undefined;
  const layer = sum(worse) >= NEARLY_ALL ? undefined : better.indexOf(Math.max(...better));
  const [width, height] = [across, up].map(({ step }) => step * Math.ceil((0.7 * side) / step));
  return { width, height, layer };
}

/** Drawn by lot, and more likely where there are more shapes. A place's lot is its own, so an edit draws the same. */
function sampleOf(weights: readonly Weight[]): Weight[] {
  const lotOf = ({ x, y, shapes }: Weight): number => {
    const chance = (new Digest().word(x).word(y).end().sum[0] >>> 0) / 2 ** 32;
    return -Math.log(1 - chance) / 2 ** Math.round(Math.log2(shapes));
  };
  const lots = weights.map(lotOf);
  const last = Float64Array.from(lots).sort()[Math.min(SAMPLES, lots.length) - 1];
  return weights.filter((_, i) => lots[i] <= last);
}

function scorer(pictureOf: PictureOf, windows: Bounds[]): (axis: Axis, step: number) => Shares {
  const seen: Picture[] = [];
  // Halfway through, most steps in logic have led nowhere yet.
  const order = [...windows.keys()].sort((a, b) => (a & 1) - (b & 1));
  return (axis, step) => {
    const shares: Shares = [];
    for (const [turn, i] of order.entries()) {
      if (turn === windows.length >> 1 && sum(shares) < LEAST_SHARE / 4) return [];
      const { looks, shapes } = (seen[i] ??= pictureOf(windows[i]));
      const by = turn & 1 ? step : -step;
      const there = pictureOf(axis === 'x' ? moved(windows[i], by, 0) : moved(windows[i], 0, by));
      const total = Math.max(sum(shapes), 1) * windows.length;
      looks.forEach((look, layer) => {
        shares[layer] = (shares[layer] ?? 0) + (look === there.looks[layer] ? shapes[layer] / total : 0);
      });
    }
    return shares;
  };
}

/** Multiples of the common steps between the heaviest cells, shortest first. */
function candidates(scene: Scene, samples: Heavy[][], axis: Axis, side: number): number[] {
  const votesOf = (heavy: Heavy[]): Map<number | undefined, number> =>
    new Map(heavy.toReversed().map((one) => [stepToTwin(scene, one, axis, LONGEST * side), one.shapes]));
  const votes = groupBy(
    samples.flatMap((sample) => [...votesOf(sample)]),
    ([step]) => step ?? 0,
  );
  const common = [...votes]
    .filter(([step, own]) => step > 0 && own.length >= LEAST_SHARE * samples.length)
    .map(([step, own]) => ({ step, shapes: sum(own.map(([, shapes]) => shapes)) }))
    .sort((a, b) => b.shapes - a.shapes || b.step - a.step);
  const multiples = common.slice(0, MAX_STEPS).flatMap(({ step }) => [step, 2 * step, 4 * step]);
  return [...new Set(multiples.filter((step) => step <= LONGEST * side))].sort((a, b) => a - b);
}

/** The middle of the sample, or a shape near it: in a sparse array, the middle mostly lies between the copies. */
function spotIn(scene: Scene, { x1, y1, x2, y2 }: Bounds): [number, number] {
  let [x, y] = [(x1 + x2) / 2, (y1 + y2) / 2];
  let isFound = false;
  // A search passes every copy in its window, so the window starts small.
  for (let reach = 16; !isFound && reach < (x2 - x1) / 2; reach *= 4) {
    findShapes(
      scene,
      [...scene.layers.keys()],
      grown({ x1: x, y1: y, x2: x, y2: y }, reach),
      ({ instance, bounds }) => {
        isFound = instance.parent !== undefined;
        if (isFound)
          [x, y] = [Math.min(Math.max(x, bounds.x1), bounds.x2), Math.min(Math.max(y, bounds.y1), bounds.y2)];
        return !isFound;
      },
    );
  }
  return [x, y];
}

/** The instances in the middle of the sample that put the most shapes into it. */
function heaviestAt(scene: Scene, sample: Bounds): Heavy[] {
  const [x, y] = spotIn(scene, sample);
  const areaOf = ({ x1, y1, x2, y2 }: Bounds): number => (x2 - x1) * (y2 - y1);
  const found: Heavy[] = [];
  walk(scene, rootInstance(scene), { x1: x, y1: y, x2: x, y2: y }, (instance) => {
    const share = Math.min(1, areaOf(sample) / areaOf(cellExtent(scene, instance.cell)));
    if (instance.parent) found.push({ instance, x, y, shapes: share * scene.flatTotals[instance.cell] });
    return found.length < MAX_VISITS;
  });
  return found.sort((a, b) => b.shapes - a.shapes).slice(0, MAX_HEAVY);
}

/** How far along the axis the nearest twin is, if that is within reach. */
function stepToTwin(scene: Scene, { instance, x, y }: Heavy, axis: Axis, reach: number): number | undefined {
  const line =
    axis === 'x' ? { x1: x - reach, y1: y, x2: x + reach, y2: y } : { x1: x, y1: y - reach, x2: x, y2: y + reach };
  let nearest = Infinity;
  forEachTwin(scene, instance, instance.parent as Instance, line, ({ orientation, dx, dy }) => {
    const [along, across] = axis === 'x' ? [dx - instance.dx, dy - instance.dy] : [dy - instance.dy, dx - instance.dx];
    if (orientation === instance.orientation && across === 0 && along !== 0)
      nearest = Math.min(nearest, Math.abs(along));
  });
  return nearest <= reach ? nearest : undefined;
}

function forEachTwin(
  scene: Scene,
  { cell }: Instance,
  parent: Instance,
  window: Bounds,
  visit: (twin: Instance) => void,
): void {
  const local = untransformBounds(parent, window);
  for (const record of placementsNear(scene, parent.cell, local)) {
    if (scene.data[record + Field.cell] === cell) forEachCopy(scene, record, parent, local, visit);
  }
}
