import { encloses } from '../../../geometry/bounds';
import { flagOverlapping, flagStickingOut, flagTouching } from '../../../geometry/edges/contacts';
import { type Rings, ringsOfPolygons } from '../../../geometry/lists/shape-list';
import { complement } from '../../../geometry/region/clip';
import { combine } from '../../../geometry/region/merge';
import { type Polygons, polygonsApart, polygonsOf } from '../../../geometry/polygons/polygons';
import { boundsOf, boxRegion, type Region } from '../../../geometry/region/region';
import { matters, type Operation, seesWhole, type TiledForm, type View } from '../../model/operation';
import { applied } from '../../program/applied';
import type { Builder, Layer } from '../../program/builder';
import { boolean } from './boolean';
import { sized } from './sized';

/** What is known of a polygon. While it is not whole, the sizes can only grow and `flagged` can only turn true. */
export interface Facts {
  isWhole: boolean;
  area: number;
  width: number;
  height: number;
  flagged: boolean;
  /** Only of a whole polygon. */
  rings(): Rings;
}

/** Flags polygons for something that happens at one place on them, such as touching another layer. */
export interface Flagger {
  other: Layer;
  /** The selection where `other` is empty, if that is plain. */
  without?: 'nothing' | 'all';
  /** The polygons that, in the place of `other`, get the same ones flagged. */
  standIn?: 'flagged' | 'unflagged';
  /** How far from that place it looks. */
  reach: number;
  /** Must flag all for which that happens within `view.trusted`, less the reach, and none for which it does not happen. */
  flag(polygons: Polygons, other: Region, flags: Uint8Array, view: View): void;
}

export interface Selection {
  /** Names it among the selections from the same layers. */
  key: string;
  /** How much further a tile looks, in the hope of deciding by itself. It changes only the speed. */
  lookahead: number;
  flagger?: Flagger;
  /** Parts that meet only at a corner are several polygons. Not with a flagger. */
  apart?: boolean;
  /** Whether to keep a polygon; undefined if that depends on parts not yet seen. */
  decide(facts: Facts): boolean | undefined;
}

const SELECT: Operation<Selection> = {
  needs: ({ flagger }) => (flagger?.without === 'nothing' ? [0, 1] : [0]),
  passes: ({ flagger }, isEmpty) => (flagger?.without === 'all' && isEmpty[1] ? 0 : undefined),
  tiled: ({ lookahead, flagger }) => ({ reach: flagger?.reach ?? 0, lookahead, perElement: true, judges: true }),
  standIn: ({ flagger }, [source, other], view) => {
    if (!flagger?.standIn) return undefined;
    const polygons = polygonsOf(source);
    const flags = new Uint8Array(polygons.count);
    flagger.flag(polygons, other, flags, view);
    return polygons.select(flagger.standIn === 'flagged' ? flags : flags.map((flag) => 1 - flag));
  },
  apply: (selection, [source, other], view) => {
    const polygons = (selection.apart ? polygonsApart : polygonsOf)(source as Region);
    const flags = new Uint8Array(polygons.count);
    selection.flagger?.flag(polygons, other as Region, flags, view);
    return decideEach(polygons, flags, view, selection) ? polygons.select(flags) : undefined;
  },
};

/** Keeps whole polygons. */
export function select(builder: Builder, source: Layer, selection: Selection): Layer {
  const inputs = selection.flagger ? [source, selection.flagger.other] : [source];
  return applied(
    builder,
    'polygons',
    { key: `select ${selection.key}`, operation: SELECT, node: selection, inputs },
    narrow,
  );
}

/** Replaces each flag by the verdict. False if a polygon that matters has none. */
function decideEach(polygons: Polygons, flags: Uint8Array, view: View, selection: Selection): boolean {
  const { areas, boxes } = polygons;
  const facts = new LocalFacts(polygons);
  const reach = selection.flagger?.reach ?? 0;
  for (let polygon = 0, at = 0; polygon < polygons.count; polygon++, at += 4) {
    const x1 = boxes[at];
    const y1 = boxes[at + 1];
    const x2 = boxes[at + 2];
    const y2 = boxes[at + 3];
    if (!matters(view, x1, y1, x2, y2)) {
      flags[polygon] = 0;
      continue;
    }
    facts.polygon = polygon;
    facts.isWhole = seesWhole(view, x1 - reach, y1 - reach, x2 + reach, y2 + reach);
    facts.area = areas[polygon];
    facts.width = x2 - x1;
    facts.height = y2 - y1;
    facts.flagged = flags[polygon] !== 0;
    const verdict = selection.decide(facts);
    if (verdict === undefined) return false;
    flags[polygon] = verdict ? 1 : 0;
  }
  return true;
}

/** One object serves all polygons of a tile. */
class LocalFacts implements Facts {
  polygon = 0;
  isWhole = false;
  area = 0.5;
  width = 0.5;
  height = 0.5;
  flagged = false;
  private all?: Rings[];

  constructor(private readonly polygons: Polygons) {}

  rings(): Rings {
    return (this.all ??= ringsOfPolygons(this.polygons))[this.polygon];
  }
}

/** Micrometres: enough to see all of a contact or a via. */
const LOOKAHEAD = 0.3;

function byFlag(builder: Builder, layer: Layer, key: string, flagger: Flagger, keep: boolean): Layer {
  return select(builder, layer, {
    key: `${key} ${keep}`,
    lookahead: builder.units(LOOKAHEAD),
    flagger,
    decide: ({ flagged, isWhole }) => (flagged ? keep : isWhole ? !keep : undefined),
  });
}

/** Flags the polygons that have area in `other` (and), or outside it (not). */
function holding(operation: 'and' | 'not', other: Layer): Flagger {
  return {
    other,
    without: operation === 'and' ? 'all' : 'nothing',
    standIn: operation === 'and' ? 'flagged' : 'unflagged',
    reach: 0,
    flag: operation === 'and' ? flagOverlapping : flagUncovered,
  };
}

/** What lies beyond the view counts as covered. */
function flagUncovered(polygons: Polygons, cover: Region, flags: Uint8Array, { trusted }: View): void {
  const { x1, y1, x2, y2 } = boundsOf(polygons.source);
  if (encloses(trusted, { x1, y1, x2, y2 })) return flagStickingOut(polygons, cover, flags);
  const all = { x1: Math.floor(x1), y1: Math.floor(y1), x2: Math.ceil(x2), y2: Math.ceil(y2) };
  flagStickingOut(polygons, combine(cover, complement(boxRegion(trusted), all), 'or'), flags);
}

export function interacting(builder: Builder, a: Layer, b: Layer, keep = true): Layer {
  return byFlag(
    builder,
    a,
    'touching',
    { other: b, without: keep ? 'nothing' : 'all', standIn: 'flagged', reach: 1, flag: flagTouching },
    keep,
  );
}

export function inside(builder: Builder, a: Layer, b: Layer): Layer {
  return byFlag(builder, a, 'not', holding('not', b), false);
}

export function outside(builder: Builder, a: Layer, b: Layer): Layer {
  return byFlag(builder, a, 'and', holding('and', b), false);
}

/** Spares storing all of a dense layer for a few large polygons. */
export function narrow(
  builder: Builder,
  other: Layer,
  layer: Layer,
  { reach, wholeOthers, judges, staysNear }: TiledForm,
): Layer {
  if (!judges && !staysNear) return other;
  const around = sized(builder, layer, Math.ceil(Math.SQRT2 * reach) + 2);
  return wholeOthers ? interacting(builder, other, around) : boolean(builder, 'and', other, around);
}
