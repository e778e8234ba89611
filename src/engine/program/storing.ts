import { clip } from '../../geometry/region/clip';
import { boxRegion, EMPTY_REGION, type Region } from '../../geometry/region/region';
import type { StoringJobs } from '../model/program';
import { type Step, type Tile, use } from '../model/step';
import type { Value } from '../model/values';
import { isEmptyLayer } from '../stored/kinds';
import { type End, ownedElements } from '../stored/long-elements';
import { type Piece, pieceOf } from '../stored/parts';
import type { Builder, Layer } from './builder';
import { RIM } from './call';

/** What a tile gives to a stored layer. */
export interface Share {
  piece?: Piece;
  ends?: End[];
  /** It has an element that it cannot see enough of, so the layer must be computed whole. */
  isInDoubt?: true;
}

/** Micrometres. A tile looks this far, in turn, for the rest of an element that a seam cuts. */
const LOOKS = [1, 4, 14];

/** What the presence of a layer is where that is not empty. */
export const PRESENT = boxRegion({ x1: 0, y1: 0, x2: 1, y2: 1 });

/** A layer that is empty just if `step` is empty everywhere. Most layers that lead to a violation are. */
export function presenceOf(builder: Builder, step: Step<unknown>): Layer {
  step.isWatched = true;
  return builder.step(`presence ${step.id}`, () => ({
    kind: 'polygons',
    uses: [use(step)],
    isWhole: true,
    presenceOf: step,
    isProvenEmpty: step.isProvenEmpty,
    compute: (tile) => (isEmptyLayer(step.kind, tile.get(step, 0)) ? EMPTY_REGION : PRESENT),
  }));
}

export function storingJobs(builder: Builder, step: Step<unknown>): StoringJobs {
  const uses = [use(step)];
  const inTiles = (tile: Tile): Share | undefined => {
    if (step.kind !== 'polygons') return shareOfElements(builder, step as Step<Value>, tile);
    const piece = pieceOf(step.kind, clip(tile.get(step as Step<Region>, 0), tile.core));
    return piece && { piece };
  };
  return {
    inTiles: builder.job<never, unknown>({ uses, run: inTiles }),
    hasAny: builder.job<never, unknown>({
      uses,
      run: (tile) => !isEmptyLayer(step.kind, tile.get(step, 0)) || undefined,
    }),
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
