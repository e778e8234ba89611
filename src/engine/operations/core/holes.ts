import { grown, intersection, touches } from '../../../geometry/bounds';
import { flagTouching } from '../../../geometry/edges/contacts';
import { complement } from '../../../geometry/region/clip';
import { combine } from '../../../geometry/region/merge';
import { outlineOf } from '../../../geometry/polygons/outline';
import { Polygons, polygonsOf } from '../../../geometry/polygons/polygons';
import { boundsOf, EMPTY_REGION, type Region } from '../../../geometry/region/region';
import { WHOLE_PLANE } from '../../../geometry/region/soup';
import type { Operation } from '../../model/operation';
import { type Tile, use } from '../../model/step';
import { applied } from '../../program/applied';
import type { Builder, Layer } from '../../program/builder';

const HOLES: Operation<undefined> = {
  tiled: () => ({ reach: 0, perElement: true }),
  apply: (_, [layer]) => filledHoles(mayHaveHoles(layer as Region)),
};

/** The holes of a layer's polygons, with the islands in them. */
export const holes = (builder: Builder, layer: Layer): Layer =>
  applied(builder, 'polygons', { key: 'holes', operation: HOLES, node: undefined, inputs: [layer] });

/** The polygons that have an inner outline, or two corners that meet. Few have. */
function mayHaveHoles(layer: Region): Region {
  const polygons = polygonsOf(layer);
  const outlines = new Polygons(layer, 'outlines');
  const flags = new Uint8Array(polygons.count);
  outlines.labels.forEach((outline, edge) => void (outlines.areas[outline] < 0 && (flags[polygons.labels[edge]] = 1)));
  for (const edge of outlineOf(polygons.region).kisses) flags[polygons.labels[edge]] = 1;
  return polygons.select(flags);
}

/** What is left without the open space around a layer and the polygons that border on it. */
function filledHoles(layer: Region): Region {
  if (layer.isEmpty) return layer;
  const { x1, y1, x2, y2 } = grown(boundsOf(layer), 2);
  const frame = intersection(
    { x1: Math.floor(x1), y1: Math.floor(y1), x2: Math.ceil(x2), y2: Math.ceil(y2) },
    WHOLE_PLANE,
  );
  // Material that meets at a corner closes the way.
  const spaces = new Polygons(complement(layer, frame), 'areas');
  const isOpen = (space: number): boolean => {
    const bounds = spaces.boundsOf(space);
    return bounds.x1 === frame.x1 || bounds.y1 === frame.y1 || bounds.x2 === frame.x2 || bounds.y2 === frame.y2;
  };
  const open = spaces.select(Uint8Array.from(spaces.areas, (_, space) => Number(isOpen(space))));
  const polygons = polygonsOf(layer);
  const isOuter = new Uint8Array(polygons.count);
  flagTouching(polygons, open, isOuter);
  return combine(complement(open, frame), polygons.select(isOuter), 'not');
}

/** Micrometres. */
const MAX_LOOKAHEAD = 8;

/**
 * `small` is some of the layer's holes, none larger than `most` square units. Telling holes from open space takes all
 * tiles, so it is done only for those that see a small space at all.
 */
export function screenedHoles(builder: Builder, layer: Layer, small: Layer, most: number): Layer {
  if (builder.isEmpty(small) || small.isLight) return small;
  const lookahead = Math.ceil(Math.min(4 * Math.sqrt(most), builder.units(MAX_LOOKAHEAD))) + 1;
  return builder.step(`screened ${small.id}`, () => ({
    kind: 'polygons',
    uses: [use(layer, lookahead), use(small)],
    compute: (tile, margin) => {
      if (tile.isWhole) return tile.get(small, margin);
      const spaces = complement(tile.get(layer, margin + lookahead), tile.window(margin + lookahead));
      return maySeeSmallHole(tile, margin, new Polygons(spaces, 'outlines'), most)
        ? tile.get(small, margin)
        : EMPTY_REGION;
    },
  }));
}

/** A small hole is made of small spaces, and of islands, which can hide these only from a window smaller still. */
function maySeeSmallHole(tile: Tile, margin: number, spaces: Polygons, most: number): boolean {
  if (tile.core.x2 * tile.core.y2 <= most) return true;
  const zone = tile.window(margin + 1);
  return spaces.areas.some((size, space) => size > 0 && size <= most + 1 && touches(spaces.boundsOf(space), zone));
}
