import { type Bounds, emptyBounds, extend, moved } from '../../geometry/bounds';
import { settledArea } from '../../geometry/region/cell-areas';
import { clip } from '../../geometry/region/clip';
import { areaOf, boundsOf } from '../../geometry/region/region';
import { snap } from '../../geometry/lines/segment';
import { drawn } from '../operations/drawn';
import type { Builder, Layer } from '../program/builder';
import { type Run, use } from '../program/types';
import { measureFewBoxes } from './few-boxes';

/** The area of a whole layer, and its extent unless it is empty. */
export type Measure = (run: Run) => Promise<{ area: number; bounds?: Bounds }>;

export function measureOf(builder: Builder, name: string): Measure {
  const few = measureFewBoxes(builder.setup.scene, builder.sceneLayer(name));
  return few ? async () => few : measureLayer(builder, drawn(builder, name));
}

/** Rules that measure the same layer share the work. */
export function measureLayer(builder: Builder, layer: Layer): Measure {
  return builder.once(`measure ${layer.id}`, (): Measure => {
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
