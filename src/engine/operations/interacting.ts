import { clip } from '../../geometry/region/clip';
import { flagHolders, flagTouching } from '../../geometry/edges/contacts';
import { combine } from '../../geometry/region/merge';
import type { Builder, Layer } from '../program/builder';
import { use } from '../program/types';
import { select } from '../selection/select';
import type { Flagger } from '../selection/survey';

/** Micrometres: enough to see all of a contact or a via. */
const LOOKAHEAD = 0.3;

function touching(other: Layer): Flagger {
  return {
    key: `touching ${other.id}`,
    uses: [use(other, 1)],
    flag: (tile, margin, polygons, flags) => flagTouching(polygons, tile.trusted(other, margin + 1), flags),
  };
}

/** Flags the polygons that have area in `other` (and), or outside it (not). */
function holding(operation: 'and' | 'not', other: Layer): Flagger {
  return {
    key: `${operation} ${other.id}`,
    uses: [use(other)],
    flag: (tile, margin, polygons, flags) => {
      const parts = combine(polygons.source, tile.get(other, margin), operation);
      flagHolders(polygons, clip(parts, tile.window(margin)), flags);
    },
  };
}

/** The polygons that are flagged, or with `keep` false those that are not. */
export function byFlag(builder: Builder, layer: Layer, flagger: Flagger, keep: boolean, cornersJoin = true): Layer {
  return select(builder, layer, {
    key: `flag ${keep} ${cornersJoin}`,
    lookahead: builder.units(LOOKAHEAD),
    flagger,
    cornersJoin,
    decide: ({ flagged, isWhole }) => (flagged ? keep : isWhole ? !keep : undefined),
  });
}

export function interacting(builder: Builder, a: Layer, b: Layer, keep = true): Layer {
  if (b === builder.empty) return keep ? builder.empty : a;
  return byFlag(builder, a, touching(b), keep);
}

export function inside(builder: Builder, a: Layer, b: Layer): Layer {
  return b === builder.empty ? b : byFlag(builder, a, holding('not', b), false);
}

export function outside(builder: Builder, a: Layer, b: Layer): Layer {
  return b === builder.empty ? a : byFlag(builder, a, holding('and', b), false);
}
