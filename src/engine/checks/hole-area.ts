import { touches } from '../../geometry/bounds';
import { Polygons } from '../../geometry/region/polygons';
import { EMPTY_REGION } from '../../geometry/region/region';
import { holes, voids } from '../operations/holes';
import { use } from '../program/types';
import type { Tile } from '../tiles/tile';
import { describeSmall, eachPolygon, tooSmall } from './polygons';
import type { CheckMaker } from './types';

/** Telling holes from open space takes all tiles. It is done only for those that see a small space at all. */
export const holeArea: CheckMaker<'holeArea'> = (builder, rule) => {
  const layer = builder.layer(rule.layer);
  if (layer === builder.empty) return undefined;
  const limit = builder.areaUnits(rule.min);
  const spaces = voids(builder, layer);
  const smallHoles = tooSmall(builder, holes(builder, layer), rule.min);
  const lookahead = Math.ceil(Math.min(4 * Math.sqrt(limit), builder.units(8))) + 1;
  const found = builder.step(`small holes ${smallHoles.id}`, () => ({
    uses: [use(spaces, lookahead), use(smallHoles)],
    compute: (tile, margin) => {
      const near = new Polygons(tile.get(spaces, margin + lookahead), 'outlines');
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
