import { drawnLayersOf } from '../../plan/plan';
import { type Bounds, encloses, intersection, moved, owns } from '../../geometry/bounds';
import { intersectRectangles } from '../../geometry/rectangle-intersection';
import { edgesOf } from '../../geometry/edges/edge-set';
import { combine } from '../../geometry/region/merge';
import { QuadList } from '../../geometry/quads/quad-list';
import { boxRegion, type Region } from '../../geometry/region/region';
import { traceRings } from '../../geometry/lines/rings';
import { snapped } from '../../geometry/lines/segment';
import { polygonRegion } from '../../geometry/region/soup';
import { crossesItself } from '../../geometry/self-crossing';
import { findShapes, type FoundShape } from '../../layout/scene/find';
import { refuseFlood } from '../limits';
import { movedRings, type Rings } from '../../geometry/lists/shape-list';
import type { Builder } from '../program/builder';
import type { Fault, ShapeHint } from '../model/faults';
import type { Check } from '../model/step';
import type { Statement } from '../result';
import { areaOfRings } from './polygons';
import { type CheckMaker, faultsInTiles, type Rule } from './types';
import { area } from './wording';

/** A drawn shape in the top cell's coordinates. */
type Shape = FoundShape;

interface Finding<Part = Shape> {
  rings: Rings;
  shapes: Part[];
  relation?: Statement['relation'];
}

/** For checks of shapes as drawn, before merging. `inspect` gets all that touch a core, whole. */
function shapeCheck(
  builder: Builder,
  layer: number,
  inspect: (shapes: Shape[], core: Bounds) => Finding[],
  describe: (finding: Finding<ShapeHint>) => Omit<Fault, 'marker'>,
): Check | undefined {
  const names = drawnLayersOf(builder.plan, [layer]);
  const layers = names.map((name) => builder.sceneLayer(name)).filter((index) => index >= 0);
  if (layers.length === 0) return undefined;
  for (const index of layers) builder.wholeShapeLayers.add(index);
  const job = builder.job<never, Finding<ShapeHint>[]>({
    uses: [],
    sceneLayers: layers,
    run: ({ scene, core: local, origin: { x, y } }) => {
      const core = moved(local, x, y);
      const shapes: FoundShape[] = [];
      findShapes(scene, layers, core, (shape) => shapes.push(shape));
      const found = inspect(shapes, core);
      if (found.length === 0) return undefined;
      const ranks = ranksOf(shapes);
      const hint = (shape: Shape): ShapeHint => ({ bounds: shape.bounds, rank: ranks.get(shape) ?? 0 });
      return found.map((finding) => movedFinding({ ...finding, shapes: finding.shapes.map(hint) }, -x, -y));
    },
    count: (found) => found.length,
  });
  const fault = (found: Finding<ShapeHint>, { x1, y1 }: Bounds): Fault => {
    const finding = movedFinding(found, x1, y1);
    return { ...describe(finding), marker: { kind: 'polygon', rings: finding.rings }, shapes: finding.shapes };
  };
  return async (run) => ({ faults: faultsInTiles(run, await run.everyTile(job), fault) });
}

function ranksOf(shapes: Shape[]): Map<Shape, number> {
  const seen = new Map<string, number>();
  const ranks = new Map<Shape, number>();
  for (const shape of shapes) {
    const key = Object.values(shape.bounds).join();
    const rank = seen.get(key) ?? 0;
    seen.set(key, rank + 1);
    ranks.set(shape, rank);
  }
  return ranks;
}

function movedFinding({ rings, shapes, relation }: Finding<ShapeHint>, x: number, y: number): Finding<ShapeHint> {
  const hints = shapes.map(({ bounds, rank }) => ({ bounds: moved(bounds, x, y), rank }));
  return { rings: movedRings(rings, x, y), shapes: hints, relation };
}

export function overlapOfShapes(builder: Builder, rule: Rule<'overlap'>): Check | undefined {
  const inspect = (shapes: Shape[], core: Bounds): Finding[] => {
    const boxes = new QuadList(shapes.length);
    for (const { bounds } of shapes) boxes.push(bounds.x1, bounds.y1, bounds.x2, bounds.y2);
    const found: Finding[] = [];
    const report = (i: number, j: number): void => {
      const shared = intersection(shapes[i].bounds, shapes[j].bounds);
      if (shared.x1 >= shared.x2 || shared.y1 >= shared.y2 || !owns(core, shared.x1, shared.y1)) return;
      const finding = overlapOf(shapes[i], shapes[j], shared);
      if (finding) refuseFlood(found.push(finding));
    };
    intersectRectangles(boxes.view(), report, builder.setup.algorithm);
    return found;
  };
  return shapeCheck(builder, rule.layer, inspect, ({ rings, relation = 'crosses' }) => {
    const measured = areaOfRings(builder, rings);
    const message = {
      crosses: `Two shapes of ${rule.layerName} cross, and share ${area(measured)}.`,
      contains: `A shape of ${rule.layerName} contains another, of ${area(measured)}.`,
      equals: `Two shapes of ${rule.layerName} are the same, of ${area(measured)}.`,
    }[relation];
    return { message, measured, limit: 0, unit: 'µm²', relation };
  });
}

function overlapOf(a: Shape, b: Shape, shared: Bounds): Finding | undefined {
  const { x1, y1, x2, y2 } = shared;
  let rings = [[x1, y1, x2, y1, x2, y2, x1, y2]];
  let [holdsB, holdsA] = [encloses(a.bounds, b.bounds), encloses(b.bounds, a.bounds)];
  if (a.points || b.points) {
    const [first, second] = [regionOf(a, shared), regionOf(b, shared)];
    const both = combine(first, second, 'and');
    if (both.isEmpty) return undefined;
    rings = traceRings(edgesOf(both).segments().map(snapped));
    holdsB &&= combine(second, first, 'not').isEmpty;
    holdsA &&= combine(first, second, 'not').isEmpty;
  }
  const relation = holdsA && holdsB ? 'equals' : holdsA || holdsB ? 'contains' : 'crosses';
  return { rings, shapes: holdsA && !holdsB ? [b, a] : [a, b], relation };
}

function regionOf({ points }: Shape, window: Bounds): Region {
  return points ? polygonRegion(points, window) : boxRegion(window);
}

function polygonCheck(
  isFaulty: (points: number[]) => boolean,
  problem: string,
): CheckMaker<'zeroArea' | 'selfCrossing'> {
  const inspect = (shapes: Shape[], core: Bounds): Finding[] =>
    shapes.flatMap((shape) => {
      const { points } = shape;
      if (!points) return [];
      const { x1, y1 } = shape.bounds;
      return owns(core, x1, y1) && isFaulty(points) ? [{ rings: [points], shapes: [shape] }] : [];
    });
  return (builder, { layer, layerName }) =>
    shapeCheck(builder, layer, inspect, () => ({ message: `A shape of ${layerName} ${problem}.` }));
}

export const zeroArea = polygonCheck((points) => polygonRegion(points).isEmpty, 'has no area');
export const selfCrossing = polygonCheck(crossesItself, 'crosses itself');
