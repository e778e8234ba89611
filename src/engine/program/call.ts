import { type Operation, type TiledForm, type View, wholeView } from '../model/operation';
import { type Step, type StepSpec, type Tile, use } from '../model/step';
import type { Value, ValueKind } from '../model/values';
import { isEmptyLayer, toolsFor } from '../stored/kinds';
import type { Builder, Layer } from './builder';

/** Keeps the outline that a window cuts into polygons out of the view. */
export const RIM = 2;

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

export const keyOf = ({ key, inputs }: Pick<Call, 'key' | 'inputs'>): string =>
  `${key} ${inputs.map(({ id }) => id).join()}`;

export const needsOf = <Node>({ operation, node, inputs }: Call<Node>): number[] =>
  operation.needs?.(node) ?? (inputs.length > 0 ? [0] : []);

/** Tells whether one of the given inputs is empty. It tries the cheapest first. */
export function emptiness(inputs: Step<unknown>[]): (tile: Tile, margin: number) => boolean {
  const sorted = inputs.toSorted((a, b) => a.cost - b.cost);
  return (tile, margin) => sorted.some((input) => isEmptyLayer(input.kind, tile.get(input, margin)));
}

/** What follows for a call from the inputs that it needs. */
export function traitsOf<Node>(
  kind: ValueKind,
  call: Call<Node>,
): Pick<StepSpec<Value>, 'cost' | 'needs' | 'isProvenEmpty' | 'isSeldom'> {
  const costs = call.inputs.map(({ cost }) => cost);
  const needs = needsOf(call).map((input) => call.inputs[input]);
  return {
    cost: needs.length > 0 ? Math.min(...needs.map(({ cost }) => cost)) : costs.reduce((sum, cost) => sum + cost, 0),
    needs,
    isProvenEmpty: needs.some((input) => input.isProvenEmpty),
    isSeldom: kind === 'edgePairs' || needs.some((input) => input.isSeldom),
  };
}

export function viewOf(builder: Builder, tile: Tile, margin: number, trusted: number): View {
  if (tile.isWhole) return wholeView(builder);
  return { grid: builder, zone: tile.window(margin), trusted: tile.window(trusted), origin: tile.origin };
}

export function certain<Node>({ key, operation, node }: Call<Node>, values: Value[], view: View): Value {
  const result = operation.apply(node, values, view);
  if (result === undefined) throw new Error(`The operation ${key} gave no result.`);
  return result;
}

export function wholeStep<Node>(
  builder: Builder,
  kind: ValueKind,
  call: Call<Node>,
  growth = 0,
  readsAll = false,
): Step<Value> {
  const lacksInput = emptiness(needsOf(call).map((input) => call.inputs[input]));
  return builder.step(`whole ${keyOf(call)}`, () => ({
    ...{ kind, growth, readsAll, isWhole: true },
    ...traitsOf(kind, call),
    uses: call.inputs.map((input) => use(input)),
    compute: (tile) =>
      lacksInput(tile, 0)
        ? toolsFor(kind).empty
        : certain(
            call,
            call.inputs.map((input) => tile.get(input, 0) as Value),
            wholeView(builder),
          ),
  }));
}
