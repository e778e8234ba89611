// Polygons that reach a seam go to the store, and all others are dealt with by the tile that holds them. Neither needs
// a margin, so a layer that one tile cannot decide costs one more round, and nothing under it is computed again.
import { grown } from '../../geometry/bounds';
import { flagTouching } from '../../geometry/edges/contacts';
import { clip } from '../../geometry/region/clip';
import { combine } from '../../geometry/region/merge';
import { polygonsOf } from '../../geometry/polygons/polygons';
import { EMPTY_REGION, type Region } from '../../geometry/region/region';
import { size, sizeReach } from '../../geometry/sizing/size';
import { type TiledForm, type View, wholeView } from '../model/operation';
import { type Step, type Tile, use } from '../model/step';
import type { Value, ValueKind } from '../model/values';
import { type BoxTest, flagByBox, isEmptyLayer, pickByBox, toolsFor } from '../stored/kinds';
import type { Builder, Layer } from './builder';
import { type Call, certain, keyOf, needsOf, RIM, viewOf, wholeStep } from './call';

/** An operation's result is the union of these two stored layers. */
export interface SeamSplit {
  inner: Step<Value>;
  rest: Step<Value>;
}

/** Whether only what lies near an element matters to it, and not all that lies in its box. */
const looksNear = ({ judges, staysNear }: TiledForm): boolean => judges === true || staysNear === true;

export function splitsAtSeams(kind: ValueKind, { inputs }: Pick<Call, 'inputs'>, form: TiledForm): boolean {
  // A dense layer of separate shapes takes too much memory to store.
  if (!form.perElement || inputs[0].kind !== 'polygons' || kind === 'shapes') return false;
  return !form.wholeOthers || (looksNear(form) && inputs.every((input) => input.kind === 'polygons'));
}

export function splitAtSeams<Node>(builder: Builder, kind: ValueKind, call: Call<Node>, form: TiledForm): SeamSplit {
  const splitter = new Splitter(builder, call, form);
  const uses = call.inputs.map((input) => use(input, splitter.distance));
  const share = <Made>(name: string, own: ValueKind, compute: (tile: Tile) => Made): Step<Made> =>
    builder.step(`${name} ${keyOf(call)}`, () => ({ kind: own, uses, compute, isByTile: true }));
  const inner = share('inner', kind, (tile) => splitter.innerResult(tile) ?? toolsFor(kind).empty);
  const inputs = call.inputs.map((input, at) => {
    if (at === 0) return share('on seams', 'polygons', (tile) => splitter.part(tile, 1));
    if (input.kind !== 'polygons' || !looksNear(form)) return input;
    return share(`near seams ${at}`, 'polygons', (tile) => splitter.narrowed(tile, input as Layer));
  });
  const rest = wholeStep(builder, kind, { ...call, inputs }, Math.ceil(form.reach) + 1, true);
  rest.alongWith = inner;
  return { inner, rest };
}

class Splitter<Node> {
  /** How far beyond the core it reads. */
  readonly distance: number;
  private readonly reach: number;
  /** A polygon grown by this holds all that is within reach of it. */
  private readonly around: number;

  constructor(
    private readonly builder: Builder,
    private readonly call: Call<Node>,
    private readonly form: TiledForm,
  ) {
    this.reach = Math.ceil(form.reach);
    this.around = Math.ceil(Math.SQRT2 * this.reach) + 2;
    this.distance = sizeReach(this.around) + RIM + 1;
  }

  /** The first input's polygons that reach a seam (1), or the others (0). It is the same however wide the input is. */
  part(tile: Tile, wanted: 0 | 1): Region {
    const [first, ...others] = this.call.inputs as Layer[];
    const layer = tile.trusted(first, this.distance);
    if (layer.isEmpty) return layer;
    const reachesSeam = this.seamTest(tile);
    const flags = flagByBox('polygons', layer, reachesSeam);
    for (const other of this.form.wholeOthers ? others : []) {
      const crossing = pickByBox('polygons', tile.trusted(other, this.distance), reachesSeam) as Region;
      flagTouching(polygonsOf(layer), size(clip(crossing, tile.window(this.distance)), this.around), flags);
    }
    return polygonsOf(layer).select(wanted ? flags : flags.map((flag) => 1 - flag));
  }

  innerResult(tile: Tile): Value | undefined {
    const { call, builder } = this;
    const inner = this.part(tile, 0);
    if (inner.isEmpty) return undefined;
    const values = call.inputs.map((input, at) => (at === 0 ? inner : this.read(tile, input)));
    if (needsOf(call).some((at) => isEmptyLayer(call.inputs[at].kind, values[at]))) return undefined;
    return certain(call, values, { ...wholeView(builder), origin: tile.origin });
  }

  /** As much of another input as the polygons on seams need, within the core. */
  narrowed(tile: Tile, other: Layer): Region {
    const { call, form } = this;
    const own = this.part(tile, 1);
    if (own.isEmpty && !form.wholeOthers) return EMPTY_REGION;
    const layer = tile.trusted(other, this.distance);
    const standIn = call.operation.standIn?.(call.node, [own, layer], this.viewOf(tile));
    if (standIn) return standIn;
    const around = size(clip(own, tile.window(this.distance)), this.around);
    if (!form.wholeOthers) return combine(layer, around, 'and');
    const flags = flagByBox('polygons', layer, this.seamTest(tile));
    flagTouching(polygonsOf(layer), around, flags);
    return polygonsOf(layer).select(flags);
  }

  private read(tile: Tile, input: Step<unknown>): Value {
    return input.kind === 'polygons'
      ? tile.trusted(input as Layer, this.distance)
      : (tile.get(input, this.distance) as Value);
  }

  private viewOf(tile: Tile): View {
    return viewOf(this.builder, tile, 0, this.distance - RIM);
  }

  private seamTest({ core }: Tile): BoxTest {
    const inside = grown(core, -this.reach - RIM);
    return (x1, y1, x2, y2) => x1 <= inside.x1 || y1 <= inside.y1 || x2 >= inside.x2 || y2 >= inside.y2;
  }
}
