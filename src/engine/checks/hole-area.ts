import { touches } from '../../geometry/bounds';
import { complement } from '../../geometry/region/clip';
import { Polygons } from '../../geometry/region/polygons';
import { EMPTY_REGION } from '../../geometry/region/region';
import { HOLES } from '../operations/core/whole-polygons';
import { applied } from '../program/applied';
import { type Tile, use } from '../model/step';
import { describeSmall, eachPolygon, tooSmall } from './polygons';
import type { CheckMaker } from './types';

/** Telling holes from open space takes all tiles. It is done only for those that see a small space at all. */
export const holeArea: CheckMaker<'holeArea'> = (builder, rule) => {
  const layer = builder.layer(rule.layer);
  if (layer === builder.empty) return undefined;
  const limit = builder.areaUnits(rule.min);
  const holes = applied(builder, 'polygons', { key: 'holes', operation: HOLES, node: undefined, inputs: [layer] });
  const smallHoles = tooSmall(builder, holes, rule.min);
  const lookahead = Math.ceil(Math.min(4 * Math.sqrt(limit), builder.units(8))) + 1;
  const found = builder.step(`small holes ${smallHoles.id}`, () => ({
    kind: 'polygons',
    uses: [use(layer, lookahead), use(smallHoles)],
    compute: (tile, margin) => {
      if (tile.isWhole) return tile.get(smallHoles, margin);
      const near = new Polygons(complement(tile.get(layer, margin + lookahead), tile.window(margin + lookahead)), 'outlines');
      return maySeeSmallHole(tile, margin, near, limit) ? tile.get(smallHoles, margin) : EMPTY_REGION;
    },
  }));
  return eachPolygon(builder, found, describeSmall(builder, `A hole in ${rule.layerName}`, rule.min));
};

/** A small hole is made of small spaces, and of islands, which can hide these only from a window smaller still. */
function maySeeSmallHole(tile: Tile, margin: number, spaces: Polygons, limit: number): boolean {
  if (tile.core.x2 * tile.core.y2 < limit) return true;
  const zone = tile.window(margin + 1);
  return spaces.areas.some((size, space) => size > 0 && size < limit && touches(spaces.boundsOf(space), zone));
}
