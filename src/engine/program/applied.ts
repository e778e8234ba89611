// Makes steps of operations. Tiles decide what they can, and the rest is done on stored layers.
import { grown } from '../../geometry/bounds';
import type { Region } from '../../geometry/region/region';
import { matters, type Operation, seesWhole, type TiledForm, type View, wholeView } from '../model/operation';
import { type Step, type Tile, use } from '../model/step';
import type { Value, ValueKind, Values } from '../model/values';
import { flagByBox, isEmptyLayer, joinLayers, pickByBox, toolsFor } from '../stored/kinds';
import type { Builder, Layer } from './builder';

/** Micrometres: enough to see all of a contact or a via. */
const USUAL_LOOKAHEAD = 0.5;
/** Micrometres. Before it asks for a stored layer, a tile looks this much further. */
const SECOND_LOOKS = [3.5, 9.5];
/** Keeps the outline that a window cuts into polygons out of the view. */
const RIM = 2;

/** An operation with its node and its inputs. */
export interface Call<Node = unknown> {
  /** Tells it from other calls on the same inputs. */
  key: string;
  operation: Operation<Node>;
  node: Node;
  inputs: Step<unknown>[];
}

/** The part of `other` that an operation with this form needs for the polygons of `layer`. */
export type Narrow = (builder: Builder, other: Layer, layer: Layer, form: TiledForm) => Layer;

export function applied<Kind extends ValueKind, Node>(builder: Builder, kind: Kind, call: Call<Node>, narrow?: Narrow): Step<Values[Kind]> {
  const { operation, node, inputs } = call;
  const isEmpty = inputs.map((input) => builder.isEmpty(input));
  if (needsOf(call).some((input) => isEmpty[input])) return builder.emptyOf(kind);
  const passed = operation.passes?.(node, isEmpty);
  if (passed !== undefined) return inputs[passed] as Step<Values[Kind]>;
  const form = operation.tiled?.(node, builder);
  if (!form || form.reach > builder.maxMargin) return wholeStep(builder, kind, call, form?.reach) as Step<Values[Kind]>;
  if (form.period) builder.periods.add(form.period);
  const step = form.perElement || form.judges ? judgedStep(builder, kind, call, form, narrow) : localStep(builder, kind, call, form);
  return step as Step<Values[Kind]>;
}

const keyOf = ({ key, inputs }: Pick<Call, 'key' | 'inputs'>): string => `${key} ${inputs.map(({ id }) => id).join()}`;

const needsOf = <Node>({ operation, node, inputs }: Call<Node>): number[] => operation.needs?.(node) ?? (inputs.length > 0 ? [0] : []);

/** Tells whether one of the given inputs is empty. It tries the one of the fewest shapes first. */
function emptiness(builder: Builder, inputs: Step<unknown>[]): (tile: Tile, margin: number) => boolean {
  const sorted = inputs.toSorted((a, b) => builder.weightOf(a.sources) - builder.weightOf(b.sources));
  return (tile, margin) => sorted.some((input) => isEmptyLayer(input.kind, tile.get(input, margin)));
}

function viewOf(builder: Builder, tile: Tile, margin: number, trusted: number): View {
  if (tile.isWhole) return wholeView(builder);
  return { grid: builder, zone: tile.window(margin), trusted: tile.window(trusted), origin: tile.origin };
}

function certain<Node>({ key, operation, node }: Call<Node>, values: Value[], view: View): Value {
  const result = operation.apply(node, values, view);
  if (result === undefined) throw new Error(`The operation ${key} gave no result.`);
  return result;
}

function wholeStep<Node>(builder: Builder, kind: ValueKind, call: Call<Node>, growth = 0, readsAll = false): Step<Value> {
  const lacksInput = emptiness(builder, needsOf(call).map((input) => call.inputs[input]));
  return builder.step(`whole ${keyOf(call)}`, () => ({
    ...{ kind, growth, readsAll, isWhole: true },
    uses: call.inputs.map((input) => use(input)),
    compute: (tile) =>
      lacksInput(tile, 0)
        ? toolsFor(kind).empty
        : certain(call, call.inputs.map((input) => tile.get(input, 0) as Value), wholeView(builder)),
  }));
}

function localStep<Node>(builder: Builder, kind: ValueKind, call: Call<Node>, form: TiledForm): Step<Value> {
  const reach = Math.ceil(form.reach) + (form.reach === 0 && call.inputs.every((input) => input.kind === kind) ? 0 : RIM);
  const lacksInput = emptiness(builder, needsOf(call).map((input) => call.inputs[input]));
  return builder.step(keyOf(call), () => ({
    kind,
    uses: call.inputs.map((input) => use(input, reach)),
    compute: (tile, margin) => {
      if (lacksInput(tile, margin + reach)) return toolsFor(kind).empty;
      const values = call.inputs.map((input) => tile.get(input, margin + reach) as Value);
      return certain(call, values, viewOf(builder, tile, margin, margin + Math.ceil(form.reach)));
    },
  }));
}

/** The steps that some tile of this thread could not decide. Looking further is then seldom worth it. */
const undecided = new WeakSet<Step<unknown>>();

function judgedStep<Node>(builder: Builder, kind: ValueKind, call: Call<Node>, form: TiledForm, narrow?: Narrow): Step<Value> {
  const { inputs } = call;
  const [first] = inputs;
  const reach = Math.ceil(form.reach);
  const look = Math.ceil(Math.min(form.lookahead ?? builder.units(USUAL_LOOKAHEAD), builder.maxMargin / 4)) + 1;
  const distanceFor = (ahead: number): number => (form.perElement ? 2 * reach : reach) + (form.wholeOthers ? 2 : 1) * ahead + RIM + 1;
  const needed = needsOf(call).filter((input) => form.needsNearby || (input === 0 && form.perElement));
  const lacksInput = emptiness(builder, needed.map((input) => inputs[input]));
  const isLarge = (x1: number, y1: number, x2: number, y2: number): boolean => x2 - x1 >= look || y2 - y1 >= look;
  const { empty } = toolsFor(kind);

  const read = (tile: Tile, margin: number, ahead: number): { values: Value[]; view: View } => {
    const outer = margin + distanceFor(ahead);
    const values = inputs.map((input) => (input.kind === 'polygons' ? tile.trusted(input as Step<Region>, outer) : (tile.get(input, outer) as Value)));
    const right = Math.min(...inputs.map((input) => (builder.isEmpty(input) ? Infinity : tile.marginOf(input, outer))));
    return { values, view: viewOf(builder, tile, margin, right - RIM) };
  };

  const attempt = (tile: Tile, margin: number, ahead: number): Value | undefined => {
    if (lacksInput(tile, margin + distanceFor(ahead))) return empty;
    const { values, view } = read(tile, margin, ahead);
    const isSeen = tile.isWhole || form.judges || seesAll(call, form, values, view, ahead);
    return isSeen ? call.operation.apply(call.node, values, view) : undefined;
  };

  /** The small elements here, and the large ones from the store. */
  const bySize = (tile: Tile, margin: number, rest: Step<Value>): Value => {
    const stored = tile.get(rest, margin);
    if (lacksInput(tile, margin + distanceFor(look))) return stored;
    const { values, view } = read(tile, margin, look);
    values[0] = pickByBox(first.kind, values[0], (...box) => !isLarge(...box) && matters(view, ...box, reach));
    if (isEmptyLayer(first.kind, values[0])) return stored;
    return joinLayers(kind, [certain(call, values, { ...wholeView(builder), origin: tile.origin }), stored]);
  };

  const step: Step<Value> = builder.step(keyOf(call), () => {
    // An element's neighbours may be large where it is small, so operations that need them whole cannot go by size.
    const splits = form.perElement && !form.wholeOthers;
    const rest = splits ? largeElements(builder, kind, call, form, look, narrow) : wholeOfAll(builder, kind, call, form, narrow);
    const aheads = SECOND_LOOKS.map((further) => look + Math.ceil(builder.units(further)));
    return {
      kind,
      growth: reach + 1,
      prefersWhole: true,
      uses: [...inputs.map((input) => use(input, distanceFor(look))), use(rest)],
      compute: (tile, margin) => {
        const canDecide = tile.isWhole || !form.perElement || form.judges || form.staysNear;
        let result = canDecide ? attempt(tile, margin, look) : undefined;
        if (tile.isWhole && result === undefined) throw new Error(`The operation ${call.key} gave no result.`);
        for (const ahead of aheads) {
          const isWorthIt = canDecide && !undecided.has(step) && !tile.has(rest) && margin + distanceFor(ahead) < 0.7 * builder.maxMargin;
          if (result === undefined && isWorthIt) result = attempt(tile, margin, ahead);
        }
        if (result !== undefined) return result;
        undecided.add(step);
        return splits ? bySize(tile, margin, rest) : tile.get(rest, margin);
      },
    };
  });
  return step;
}

/** Whether the view holds whole each element that matters, with all that it needs of the other inputs. */
function seesAll({ inputs }: Pick<Call, 'inputs'>, form: TiledForm, values: Value[], view: View, ahead: number): boolean {
  const near = grown(view.trusted, form.wholeOthers ? -ahead : 0);
  const inner = { ...view, trusted: grown(near, -form.reach) };
  const isCut = (input: number, matter: View, reach: number, within: View): boolean =>
    flagByBox(inputs[input].kind, values[input], (x1, y1, x2, y2) => !seesWhole(within, x1, y1, x2, y2) && matters(matter, x1, y1, x2, y2, reach)).includes(1);
  if (isCut(0, view, form.reach, inner)) return false;
  return !form.wholeOthers || inputs.every((_, input) => input === 0 || !isCut(input, { ...view, zone: near }, 0, view));
}

/** The operation on the whole of its first input, and on as much of the others as that needs. */
function wholeOfAll<Node>(builder: Builder, kind: ValueKind, call: Call<Node>, form: TiledForm, narrow?: Narrow): Step<Value> {
  const [first, ...others] = call.inputs;
  const canNarrow = (other: Step<unknown>): boolean => form.perElement === true && first.kind === 'polygons' && other.kind === 'polygons';
  const narrowed = others.map((other) => (narrow && canNarrow(other) ? narrow(builder, other as Layer, first as Layer, form) : other));
  return wholeStep(builder, kind, { ...call, inputs: [first, ...narrowed] }, Math.ceil(form.reach) + 1, form.perElement);
}

/** The same for those elements of the first input that are at least `least` across. */
function largeElements<Node>(builder: Builder, kind: ValueKind, call: Call<Node>, form: TiledForm, least: number, narrow?: Narrow): Step<Value> {
  const [first, ...others] = call.inputs;
  const reach = least + RIM + 1;
  const large = builder.step(`large ${first.id} ${least}`, () => ({
    kind: first.kind,
    growth: 0,
    uses: [use(first, reach)],
    compute: (tile, margin) => {
      const all = first.kind === 'polygons' ? tile.trusted(first as Layer, margin + reach) : (tile.get(first, margin + reach) as Value);
      return pickByBox(first.kind, all, (x1, y1, x2, y2) => x2 - x1 >= least || y2 - y1 >= least);
    },
  }));
  return wholeOfAll(builder, kind, { ...call, inputs: [large, ...others] }, form, narrow);
}
