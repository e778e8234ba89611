import { type Bounds, emptyBounds, extend, moved } from '../../../geometry/bounds';
import { EdgeSet, edgesOf } from '../../../geometry/edges/edge-set';
import { ringArea, ringLength } from '../../../geometry/lines/rings';
import { lengthOf, snap } from '../../../geometry/lines/segment';
import type { ShapeList } from '../../../geometry/lists/shape-list';
import { settledArea } from '../../../geometry/region/cell-areas';
import { clip } from '../../../geometry/region/clip';
import { polygonsOf } from '../../../geometry/polygons/polygons';
import { areaOf, boundsOf, Region } from '../../../geometry/region/region';
import { ownedPart } from '../../markers/edges';
import type { Measures } from '../../model/program';
import { type Run, type Step, use } from '../../model/step';
import type { Value, ValueKind } from '../../model/values';
import type { Builder, Layer } from '../../program/builder';
import { boundsOfLayer, isEmptyLayer, toolsFor } from '../../stored/kinds';
import { cutAtSeams, joinPieces } from '../../tiles/seams';
import { measureFewBoxes } from './few-boxes';

/** The area of a whole layer, and its extent unless it is empty. */
export type Measure = (run: Run) => Promise<{ area: number; bounds?: Bounds }>;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Polygons are measured in their tiles. Other layers are gathered for it. */
export function measuresOf(builder: Builder, step: Step<Value>): (run: Run) => Promise<Measures> {
  if (builder.setup.areasOnly) {
    const measure = measureLayer(builder, step as Layer);
    return async (run) => ({ ...(await measure(run)), count: 0, length: 0 });
  }
  if (step.kind !== 'polygons' || step.isLight) {
    const gather = builder.whole(step);
    return async (run) => measuresOfWhole(step.kind, await gather(run));
  }
  const layer = step as Layer;
  const [measure, count] = [measureLayer(builder, layer), countPolygons(builder, layer)];
  const outline = builder.job({
    uses: [use(layer, 2)],
    run: (tile) =>
      sum(
        edgesOf(tile.get(layer, 2))
          .segments()
          .flatMap((edge) => ownedPart(edge, tile.core) ?? [])
          .map(lengthOf),
      ),
  });
  return async (run) => {
    const [size, polygons, lengths] = await Promise.all([measure(run), count(run), run.everyTile(outline)]);
    return { ...size, count: polygons, length: settledArea(sum(lengths.map((length) => length ?? 0))) };
  };
}

function measuresOfWhole(kind: ValueKind, layer: Value): Measures {
  if (isEmptyLayer(kind, layer)) return { count: 0, area: 0, length: 0 };
  const { x1, y1, x2, y2 } = boundsOfLayer(kind, layer);
  const all = {
    count: toolsFor(kind).size(layer),
    area: 0,
    length: 0,
    bounds: { x1: snap(x1), y1: snap(y1), x2: snap(x2), y2: snap(y2) },
  };
  const lengthOfAll = (edges: EdgeSet): number => settledArea(sum(edges.segments().map(lengthOf)));
  if (layer instanceof EdgeSet) return { ...all, length: lengthOfAll(layer) };
  if (layer instanceof Region)
    return {
      ...all,
      count: polygonsOf(layer).count,
      area: settledArea(areaOf(layer)),
      length: lengthOfAll(edgesOf(layer)),
    };
  const rings = kind === 'shapes' ? (layer as ShapeList).polygons.flat() : [];
  return { ...all, area: sum(rings.map(ringArea)), length: sum(rings.map(ringLength)) };
}

export function countPolygons(builder: Builder, layer: Layer): (run: Run) => Promise<number> {
  const job = builder.job({
    uses: [use(layer)],
    run: (tile) => {
      const { polygons, seams } = cutAtSeams(tile.get(layer, 0), tile.core);
      return polygons.count === 0 ? undefined : { whole: polygons.count - seams.count, seams };
    },
  });
  return async (run) => {
    const parts = await run.everyTile(job);
    const seams = parts.map((part) => part?.seams);
    return sum(parts.map((part) => part?.whole ?? 0)) + joinPieces(run.tiles, seams).count;
  };
}

/** Rules that measure the same layer share the work. */
export function measureLayer(builder: Builder, layer: Layer): Measure {
  return builder.once(`measure ${layer.id}`, (): Measure => {
    const few = layer.drawnLayer === undefined ? undefined : measureFewBoxes(builder.setup.scene, layer.drawnLayer);
    if (few) return async () => few;
    const measure = sumOverTiles(builder, layer);
    let measuring: ReturnType<Measure> | undefined;
    return (run) => (measuring ??= measure(run));
  });
}

function sumOverTiles(builder: Builder, layer: Layer): Measure {
  const job = builder.job({
    uses: [use(layer)],
    run: (tile) => {
      const region = clip(tile.get(layer, 0), tile.core);
      return region.isEmpty ? undefined : { area: areaOf(region), bounds: boundsOf(region) };
    },
  });
  return async (run) => {
    const bounds = emptyBounds();
    let area = 0;
    (await run.everyTile(job)).forEach((part, tile) => {
      if (!part) return;
      const { x1, y1, x2, y2 } = moved(part.bounds, run.tiles[tile].x1, run.tiles[tile].y1);
      extend(bounds, snap(x1), snap(y1), snap(x2), snap(y2));
      area += part.area;
    });
    return { area: settledArea(area), bounds: bounds.x1 <= bounds.x2 ? bounds : undefined };
  };
}
