// Operations on whole elements. A tile decides what it can, and the rest is done on stored layers.
import { grown } from '../../geometry/bounds';
import { matters, seesWhole, type TiledForm, type View, wholeView } from '../model/operation';
import { type Step, type StepSpec, type Tile, use } from '../model/step';
import type { Value, ValueKind } from '../model/values';
import { type BoxTest, flagByBox, isEmptyLayer, joinLayers, pickByBox, toolsFor } from '../stored/kinds';
import type { Builder, Layer } from './builder';
import { type SeamSplit, splitAtSeams, splitsAtSeams } from './by-seam';
import { type Call, certain, emptiness, keyOf, type Narrow, needsOf, RIM, traitsOf, viewOf, wholeStep } from './call';
import { presenceOf } from './storing';

/** Micrometres: enough to see all of a contact or a via. */
const USUAL_LOOKAHEAD = 0.3;
/** Micrometres. Before it asks for a stored layer, a tile looks this much further, in turn. */
const FURTHER = [0, 2, 4, 8];
/** Micrometres. The polygons within a library cell are smaller, so they are never stored for a large one's sake. */
const LARGE = 6;
/** After this many tiles, a nearer look is tried again. */
const PATIENCE = 12;

export function judgedStep<Node>(
  builder: Builder,
  kind: ValueKind,
  call: Call<Node>,
  form: TiledForm,
  narrow?: Narrow,
): Step<Value> {
  return builder.step(keyOf(call), () => new Judge(builder, kind, call, form, narrow).spec());
}

class Judge<Node> {
  private readonly reach: number;
  private readonly look: number;
  /** The least size of a large element. */
  private readonly large: number;
  /** Whether the large elements of the first input can be dealt with apart from the small ones. */
  private readonly splits: boolean;
  private readonly seams?: SeamSplit;
  /** The result for the elements on seams, or for the large ones, or for all. */
  private readonly rest: Step<Value>;
  /** What tiles hand in for the stored result. */
  private readonly shares: Step<unknown>[];
  /** Once a tile of this thread has lacked the stored result, the others hand in their shares unasked. */
  private isGoingToBeStored = false;
  /** Set where the result is plain if the second input is empty everywhere: nothing, or the first input. */
  private readonly second?: { presence: Layer; passesFirst: boolean };
  /** Set where a tile cannot decide anything, but the first input is nearly always empty. */
  private readonly firstPresence?: Layer;
  private readonly canDecide: boolean;
  private readonly lacksInput: (tile: Tile, margin: number) => boolean;
  /** Once a tile of this thread has looked further in vain, it is seldom worth it. */
  private hasLookedInVain = false;
  /** The index of the look that served this thread last, and for how many tiles it has. */
  private usual = { look: 0, tiles: 0 };

  constructor(
    private readonly builder: Builder,
    private readonly kind: ValueKind,
    private readonly call: Call<Node>,
    private readonly form: TiledForm,
    narrow?: Narrow,
  ) {
    const { inputs, operation, node } = call;
    this.reach = Math.ceil(form.reach);
    this.look = Math.ceil(Math.min(form.lookahead ?? builder.units(USUAL_LOOKAHEAD), builder.maxMargin / 4)) + 1;
    this.large = Math.max(this.look, Math.ceil(builder.units(LARGE)));
    // An element's neighbours may be large where it is small.
    this.splits = form.perElement === true && !form.wholeOthers;
    this.seams = splitsAtSeams(kind, call, form) ? splitAtSeams(builder, kind, call, form) : undefined;
    this.rest =
      this.seams?.rest ??
      (this.splits
        ? largeElements(builder, kind, call, form, this.large, narrow)
        : wholeOfAll(builder, kind, call, form, narrow));
    const restInputs = this.rest.uses.map(({ step }) => step);
    this.shares = this.seams ? [this.seams.inner, ...restInputs] : form.wholeOthers ? [] : restInputs;
    const needs = needsOf(call);
    this.canDecide = !form.perElement || Boolean(form.judges ?? form.staysNear ?? form.picks);
    if (!this.canDecide && inputs[0].isSeldom) this.firstPresence = presenceOf(builder, inputs[0]);
    const nearby = needs.filter((input) => form.needsNearby || (input === 0 && form.perElement));
    this.lacksInput = emptiness(nearby.map((input) => inputs[input]));
    const passesFirst = !needs.includes(1) && inputs.length === 2 && operation.passes?.(node, [false, true]) === 0;
    if (inputs.length === 2 && !form.needsNearby && (passesFirst || needs.includes(1))) {
      this.second = { presence: presenceOf(builder, inputs[1]), passesFirst };
    }
  }

  spec(): StepSpec<Value> {
    const stored = [this.rest, this.seams?.inner, this.second?.presence, this.firstPresence].filter(
      (step) => step !== undefined,
    );
    const traits = traitsOf(this.kind, this.call);
    const presences = [this.firstPresence, this.second?.passesFirst ? undefined : this.second?.presence];
    return {
      kind: this.kind,
      growth: this.reach + 1,
      ...traits,
      needs: [...(traits.needs ?? []), ...presences.filter((step) => step !== undefined)],
      prefersWhole: true,
      uses: [
        ...this.call.inputs.map((input) => use(input, this.distanceFor(this.look))),
        ...stored.map((step) => use(step)),
      ],
      compute: (tile, margin) => (tile.isWhole ? this.onWhole(tile) : this.inTile(tile, margin)),
    };
  }

  private onWhole(tile: Tile): Value {
    const isEmpty = needsOf(this.call).some((input) =>
      isEmptyLayer(this.call.inputs[input].kind, tile.get(this.call.inputs[input], 0)),
    );
    if (isEmpty) return toolsFor(this.kind).empty;
    return certain(
      this.call,
      this.call.inputs.map((input) => tile.get(input, 0) as Value),
      wholeView(this.builder),
    );
  }

  private inTile(tile: Tile, margin: number): Value {
    const { second, seams, canDecide, firstPresence } = this;
    const [first] = this.call.inputs;
    const asksFirst = second && (tile.has(second.presence) || this.maySpareFirst(tile, margin));
    if (asksFirst && tile.get(second.presence, 0).isEmpty) {
      return second.passesFirst ? (tile.get(first, margin) as Value) : toolsFor(this.kind).empty;
    }
    if (seams && tile.has(seams.rest)) return this.fromStore(tile, margin);
    if (firstPresence && isEmptyLayer(first.kind, tile.get(first, margin))) tile.get(firstPresence, 0);
    let result = canDecide ? this.attempt(tile, margin, this.usualLook(tile, margin)) : undefined;
    if (result !== undefined) {
      if (seams && this.isGoingToBeStored) this.handIn(tile);
      return result;
    }
    // Asking for the presence ends this try, and costs less than looking further.
    if (second && this.lacksOther(tile, margin)) tile.get(second.presence, 0);
    if (canDecide) result = this.lookFurther(tile, margin);
    if (result !== undefined) return result;
    this.isGoingToBeStored = true;
    if (!tile.has(this.rest)) this.handIn(tile);
    return this.fromStore(tile, margin);
  }

  /** Whether the first input may not be needed at all. */
  private maySpareFirst(tile: Tile, margin: number): boolean {
    const [first, other] = this.call.inputs;
    return !this.second?.passesFirst && other.isSeldom === true && !first.isSeldom && this.lacksOther(tile, margin);
  }

  private handIn(tile: Tile): void {
    for (const step of this.shares) tile.offer(step);
  }

  private fromStore(tile: Tile, margin: number): Value {
    const { seams } = this;
    if (seams) return joinLayers(this.kind, [tile.get(seams.rest, margin), tile.get(seams.inner, margin)]);
    return this.splits ? this.bySize(tile, margin) : tile.get(this.rest, margin);
  }

  private lacksOther(tile: Tile, margin: number): boolean {
    const [, other] = this.call.inputs;
    return isEmptyLayer(other.kind, tile.get(other, margin + this.distanceFor(this.look)));
  }

  private aheadAt(look: number): number {
    return this.look + Math.ceil(this.builder.units(FURTHER[look]));
  }

  private canLook(look: number, margin: number): boolean {
    return look < FURTHER.length && margin + this.distanceFor(this.aheadAt(look)) < 0.7 * this.builder.maxMargin;
  }

  private usualLook(tile: Tile, margin: number): number {
    const { look, tiles } = this.usual;
    this.usual = tiles < PATIENCE ? { look, tiles: tiles + 1 } : { look: Math.max(look - 1, 0), tiles: 0 };
    return tile.isFarSighted && this.canLook(this.usual.look, margin) ? this.aheadAt(this.usual.look) : this.look;
  }

  private lookFurther(tile: Tile, margin: number): Value | undefined {
    if (this.hasLookedInVain || tile.has(this.rest)) return undefined;
    let look = tile.isFarSighted ? this.usual.look + 1 : 1;
    for (; this.canLook(look, margin); look++) {
      const result = this.attempt(tile, margin, this.aheadAt(look));
      this.usual = { look, tiles: 0 };
      if (result !== undefined) return result;
    }
    this.usual = { look: 0, tiles: 0 };
    this.hasLookedInVain = look === FURTHER.length;
    return undefined;
  }

  private distanceFor(ahead: number): number {
    const { form, reach } = this;
    return (form.perElement ? 2 * reach : reach) + (form.wholeOthers ? 2 : 1) * ahead + RIM + 1;
  }

  private read(tile: Tile, margin: number, ahead: number): { values: Value[]; view: View } {
    const { builder, call } = this;
    const outer = margin + this.distanceFor(ahead);
    let right = Infinity;
    const values = call.inputs.map((input) => {
      const value = input.kind === 'polygons' ? tile.trusted(input as Layer, outer) : (tile.get(input, outer) as Value);
      // It must be asked now: the next input may have this one computed again, further out.
      if (!builder.isEmpty(input)) right = Math.min(right, tile.marginOf(input, outer));
      return value;
    });
    return { values, view: viewOf(builder, tile, margin, right - RIM) };
  }

  private attempt(tile: Tile, margin: number, ahead: number): Value | undefined {
    const { call, form } = this;
    if (this.lacksInput(tile, margin + this.distanceFor(ahead))) return toolsFor(this.kind).empty;
    const { values, view } = this.read(tile, margin, ahead);
    return form.judges || seesAll(call, form, values, view, ahead)
      ? call.operation.apply(call.node, values, view)
      : undefined;
  }

  /** The small elements here, and the large ones from the store. */
  private bySize(tile: Tile, margin: number): Value {
    const { look, large, reach } = this;
    const { kind } = this.call.inputs[0];
    const stored = tile.get(this.rest, margin);
    // A result that may lie anywhere in its element's box can reach a tile that the element itself stays far from.
    const first = this.canDecide ? look : large;
    if (this.lacksInput(tile, margin + this.distanceFor(first))) return stored;
    const readSmall = (ahead: number): { values: Value[]; view: View } => {
      const { values, view } = this.read(tile, margin, ahead);
      const isSmall: BoxTest = (x1, y1, x2, y2) =>
        x2 - x1 < large && y2 - y1 < large && matters(view, x1, y1, x2, y2, reach);
      return { values: values.with(0, pickByBox(kind, values[0], isSmall)), view };
    };
    const near = readSmall(first);
    const isEnough = first === large || seesAll(this.call, this.form, near.values, near.view, look);
    const { values } = isEnough ? near : readSmall(large);
    if (isEmptyLayer(kind, values[0])) return stored;
    return joinLayers(this.kind, [
      certain(this.call, values, { ...wholeView(this.builder), origin: tile.origin }),
      stored,
    ]);
  }
}

/** Whether the view holds whole each element that matters, with all that it needs of the other inputs. */
function seesAll(
  { inputs }: Pick<Call, 'inputs'>,
  form: TiledForm,
  values: Value[],
  view: View,
  ahead: number,
): boolean {
  const near = grown(view.trusted, form.wholeOthers ? -ahead : 0);
  const inner = { ...view, trusted: grown(near, -form.reach) };
  const isCut = (input: number, matter: View, reach: number, within: View): boolean =>
    flagByBox(
      inputs[input].kind,
      values[input],
      (x1, y1, x2, y2) => !seesWhole(within, x1, y1, x2, y2) && matters(matter, x1, y1, x2, y2, reach),
    ).includes(1);
  if (isCut(0, view, form.reach, inner)) return false;
  return (
    !form.wholeOthers || inputs.every((_, input) => input === 0 || !isCut(input, { ...view, zone: near }, 0, view))
  );
}

/** The operation on the whole of its first input, and on as much of the others as that needs. */
function wholeOfAll<Node>(
  builder: Builder,
  kind: ValueKind,
  call: Call<Node>,
  form: TiledForm,
  narrow?: Narrow,
): Step<Value> {
  const [first, ...others] = call.inputs;
  const canNarrow = (other: Step<unknown>): boolean =>
    form.perElement === true && first.kind === 'polygons' && other.kind === 'polygons';
  const narrowed = others.map((other) =>
    narrow && canNarrow(other) ? narrow(builder, other as Layer, first as Layer, form) : other,
  );
  return wholeStep(
    builder,
    kind,
    { ...call, inputs: [first, ...narrowed] },
    Math.ceil(form.reach) + 1,
    form.perElement,
  );
}

/** The same for those elements of the first input that are at least `least` across. */
function largeElements<Node>(
  builder: Builder,
  kind: ValueKind,
  call: Call<Node>,
  form: TiledForm,
  least: number,
  narrow?: Narrow,
): Step<Value> {
  const [first, ...others] = call.inputs;
  const reach = least + RIM + 1;
  const isLarge: BoxTest = (x1, y1, x2, y2) => x2 - x1 >= least || y2 - y1 >= least;
  const large = builder.step(`large ${first.id} ${least}`, () => ({
    kind: first.kind,
    growth: 0,
    uses: [use(first, RIM + 1), use(first, reach)],
    compute: (tile, margin) => {
      const read = (outer: number): Value =>
        first.kind === 'polygons' ? tile.trusted(first as Layer, outer) : (tile.get(first, outer) as Value);
      const near = read(margin + RIM + 1);
      const view = viewOf(builder, tile, margin, tile.marginOf(first, margin + RIM + 1) - RIM);
      const mayBeLarge: BoxTest = (x1, y1, x2, y2) =>
        !seesWhole(view, x1, y1, x2, y2) && matters(view, x1, y1, x2, y2) && !isLarge(x1, y1, x2, y2);
      const all = flagByBox(first.kind, near, mayBeLarge).includes(1) ? read(margin + reach) : near;
      return pickByBox(first.kind, all, isLarge);
    },
  }));
  return wholeOfAll(builder, kind, { ...call, inputs: [large, ...others] }, form, narrow);
}
