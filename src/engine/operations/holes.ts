import { grown, intersection } from '../../geometry/bounds';
import { complement } from '../../geometry/region/clip';
import type { Builder, Layer } from '../program/builder';
import { use } from '../program/types';
import { liesWithin } from '../selection/seams';
import type { Flagger } from '../selection/survey';
import { boolean } from './boolean';
import { byFlag, interacting } from './interacting';

/** All of the domain that the layer leaves free. */
export function voids(builder: Builder, layer: Layer): Layer {
  return builder.step(`voids ${layer.id}`, () => ({
    uses: [use(layer)],
    compute: (tile, margin) => complement(tile.get(layer, margin), intersection(tile.window(margin), tile.domain)),
  }));
}

const reachesTheOpen: Flagger = {
  key: 'open',
  uses: [],
  flag: (tile, _margin, polygons, flags) => {
    const inner = grown(tile.domain, -0.5);
    for (let polygon = 0; polygon < polygons.count; polygon++)
      flags[polygon] = Number(!liesWithin(polygons, polygon, inner));
  },
};

/** What is left of the domain without the open space around the layer and the polygons that border on it. */
export function holes(builder: Builder, layer: Layer): Layer {
  if (layer === builder.empty) return layer;
  // Material that meets at a corner closes the way.
  const open = byFlag(builder, voids(builder, layer), reachesTheOpen, true, false);
  return boolean(builder, 'not', voids(builder, open), interacting(builder, layer, open));
}
