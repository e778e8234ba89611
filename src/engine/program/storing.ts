import { clip } from '../../geometry/region/clip';
import type { Region } from '../../geometry/region/region';
import { type Job, type Step, type Tile, use } from '../model/step';
import type { Value } from '../model/values';
import { isEmptyLayer } from '../stored/kinds';
import { type End, ownedElements } from '../stored/long-elements';
import { type Piece, pieceOf } from '../stored/parts';
import type { Builder } from './builder';

/** What a tile gives to a stored layer. */
export interface Share {
  piece?: Piece;
  ends?: End[];
  /** It has an element that it cannot see enough of, so the layer must be computed whole. */
  isInDoubt?: true;
}

/** Micrometres. A tile looks this far, in turn, for the rest of an element that a seam cuts. */
const LOOKS = [1, 4, 14];
const RIM = 2;

export function storingJobs(builder: Builder, step: Step<unknown>): Record<'inTiles' | 'whole', Job<never, unknown>> {
  const uses = [use(step)];
  const inTiles = (tile: Tile): Share | undefined => {
    if (step.kind !== 'polygons') return shareOfElements(builder, step as Step<Value>, tile);
    const piece = pieceOf(step.kind, clip(tile.get(step as Step<Region>, 0), tile.core));
    return piece && { piece };
  };
  return {
    inTiles: builder.job<never, unknown>({ uses, run: inTiles }),
    whole: builder.job<never, unknown>({ uses, run: (tile) => pieceOf(step.kind, tile.get(step, 0) as Value) }),
  };
}

function shareOfElements(builder: Builder, step: Step<Value>, tile: Tile): Share | undefined {
  for (const look of [0, ...LOOKS]) {
    const margin = tile.marginOf(step, RIM + Math.ceil(builder.units(look)));
    const layer = tile.get(step, margin);
    if (isEmptyLayer(step.kind, layer)) return undefined;
    const owned = ownedElements(step.kind, layer, tile.core, tile.window(margin));
    if (owned) return { piece: pieceOf(step.kind, owned.whole), ends: owned.ends };
  }
  return { isInDoubt: true };
}
