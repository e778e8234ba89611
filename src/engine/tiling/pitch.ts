import { type Bounds, grown, moved } from '../../geometry/bounds';
import { findShapes } from '../../layout/scene/find';
import type { Scene } from '../../layout/scene/scene';
import { forEachCopy, type Instance, placementsNear, rootInstance, walk } from '../../layout/scene/walk';
import { PlacementField as Field } from '../../layout/model';
import { untransformBounds } from '../../layout/scene/transform';
import type { Program } from '../model/program';
import { Signatures } from './signature';
import type { Weight } from './weights';

const SAMPLES = 12;
/** The share of samples at which a step must lead to the same picture. */
const MOSTLY = 0.6;
/** A step may be this many times the side that is wanted. */
const LONGEST = 5;
const MAX_CANDIDATES = 8;
/** Most steps lead nowhere, which a window this much smaller already shows. */
const PEEK = 6;

type Axis = 'x' | 'y';

/** Equal for places that look the same. */
export type PictureOf = (core: Bounds) => string;

export function pictureTaker(program: Program): PictureOf {
  const signatures = new Signatures(program);
  const order = { sight: program.nearMargin, layers: [...program.setup.scene.layers.keys()] };
  return (core) => signatures.digestsOf(core, order).join();
}

/**
 * The width and height, near `side`, of tiles that mostly repeat among these shapes, if there are such. Steps between
 * placements of one cell suggest them; trying them at a few places decides.
 */
export function findPitch(
  scene: Scene,
  pictureOf: PictureOf,
  weights: readonly Weight[],
  side: number,
): [number, number] | undefined {
  const samples = Array.from({ length: SAMPLES }, (_, i): Bounds => {
    const { x, y } = weights[Math.floor((((i + 0.5) * 0.618034) % 1) * weights.length)];
    const [x1, y1] = [Math.round(x - side / 2), Math.round(y - side / 2)];
    return { x1, y1, x2: x1 + side, y2: y1 + side };
  });
  const peeks = samples.map((sample) => grown(sample, -Math.floor((side * (1 - 1 / PEEK)) / 2)));
  const [isLikely, repeats] = [peeks, samples].map((windows) => scorer(pictureOf, windows));
  const [width, height] = (['x', 'y'] as const).map((axis) => {
    const scored = candidates(scene, samples, axis, side).map((step) => ({
      step,
      score: isLikely(axis, step) && repeats(axis, step),
    }));
    const best = Math.max(1, ...scored.map(({ score }) => score));
    return scored.find(({ score }) => score >= best)?.step;
  });
  return (width ?? height) === undefined ? undefined : [width ?? side, height ?? side];
}

/** Counts the windows in which a step leads to the same picture, and gives 0 unless most do. */
function scorer(pictureOf: PictureOf, windows: Bounds[]): (axis: Axis, step: number) => number {
  const seen: string[] = [];
  return (axis, step) => {
    let misses = 0;
    for (const [i, window] of windows.entries()) {
      const by = i & 1 ? step : -step;
      seen[i] ??= pictureOf(window);
      const isSame = seen[i] === pictureOf(axis === 'x' ? moved(window, by, 0) : moved(window, 0, by));
      if (!isSame && ++misses > SAMPLES * (1 - MOSTLY)) return 0;
    }
    return SAMPLES - misses;
  };
}

/** Multiples of the most common steps, shortest first. */
function candidates(scene: Scene, samples: Bounds[], axis: Axis, side: number): number[] {
  const votes = new Map<number, number>();
  for (const sample of samples) {
    for (const step of stepsAt(scene, sample, axis, LONGEST * side)) votes.set(step, (votes.get(step) ?? 0) + 1);
  }
  const common = [...votes].filter(([, count]) => count >= SAMPLES / 2).sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  const multiples = common.flatMap(([step]) =>
    [step, 2 * step, 4 * step].map((unit) => unit * Math.ceil((0.7 * side) / unit)),
  );
  return [...new Set(multiples.filter((step) => step <= LONGEST * side))]
    .slice(0, MAX_CANDIDATES)
    .sort((a, b) => a - b);
}

/** The middle of the sample, or a shape near it: in a sparse array, the middle mostly lies between the copies. */
function spotIn(scene: Scene, { x1, y1, x2, y2 }: Bounds): [number, number] {
  let [x, y] = [(x1 + x2) / 2, (y1 + y2) / 2];
  let isFound = false;
  // A search passes every copy in its window, so the window starts small.
  for (let reach = 16; !isFound && reach < (x2 - x1) / 8; reach *= 4) {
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

/** For each instance in the middle of the sample: how far along the axis its nearest twin is. */
function stepsAt(scene: Scene, sample: Bounds, axis: Axis, reach: number): Set<number> {
  const [x, y] = spotIn(scene, sample);
  const line =
    axis === 'x' ? { x1: x - reach, y1: y, x2: x + reach, y2: y } : { x1: x, y1: y - reach, x2: x, y2: y + reach };
  const steps = new Set<number>();
  let visited = 0;
  walk(scene, rootInstance(scene), { x1: x, y1: y, x2: x, y2: y }, (instance) => {
    if (!instance.parent || ++visited > 32) return visited <= 32;
    let nearest = Infinity;
    forEachTwin(scene, instance, instance.parent, line, ({ orientation, dx, dy }) => {
      const [along, across] =
        axis === 'x' ? [dx - instance.dx, dy - instance.dy] : [dy - instance.dy, dx - instance.dx];
      if (orientation === instance.orientation && across === 0 && along !== 0) {
        nearest = Math.min(nearest, Math.abs(along));
      }
    });
    if (nearest <= reach) steps.add(nearest);
    return true;
  });
  return steps;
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
