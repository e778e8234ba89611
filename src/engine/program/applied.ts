// Makes a step of an operation, in the way that its tiled form allows.
import type { TiledForm } from '../model/operation';
import { type Step, use } from '../model/step';
import type { Value, ValueKind, Values } from '../model/values';
import { toolsFor } from '../stored/kinds';
import type { Builder } from './builder';
import { type Call, certain, emptiness, keyOf, type Narrow, needsOf, RIM, traitsOf, viewOf, wholeStep } from './call';
import { judgedStep } from './judged';

export function applied<Kind extends ValueKind, Node>(
  builder: Builder,
  kind: Kind,
  call: Call<Node>,
  narrow?: Narrow,
): Step<Values[Kind]> {
  const { operation, node, inputs } = call;
  const isEmpty = inputs.map((input) => builder.isEmpty(input));
  if (needsOf(call).some((input) => isEmpty[input])) return builder.emptyOf(kind);
  const passed = operation.passes?.(node, isEmpty);
  if (passed !== undefined) return inputs[passed] as Step<Values[Kind]>;
  const form = operation.tiled?.(node, builder);
  if (!form || form.reach > builder.maxMargin) return wholeStep(builder, kind, call, form?.reach) as Step<Values[Kind]>;
  if (form.period) builder.periods.add(form.period);
  const step =
    form.perElement || form.judges
      ? judgedStep(builder, kind, call, form, narrow)
      : localStep(builder, kind, call, form);
  return step as Step<Values[Kind]>;
}

function localStep<Node>(builder: Builder, kind: ValueKind, call: Call<Node>, form: TiledForm): Step<Value> {
  const reach =
    Math.ceil(form.reach) + (form.reach === 0 && call.inputs.every((input) => input.kind === kind) ? 0 : RIM);
  const lacksInput = emptiness(needsOf(call).map((input) => call.inputs[input]));
  return builder.step(keyOf(call), () => ({
    kind,
    ...traitsOf(kind, call),
    uses: call.inputs.map((input) => use(input, reach)),
    compute: (tile, margin) => {
      if (lacksInput(tile, margin + reach)) return toolsFor(kind).empty;
      const values = call.inputs.map((input) => tile.get(input, margin + reach) as Value);
      return certain(call, values, viewOf(builder, tile, margin, margin + Math.ceil(form.reach)));
    },
  }));
}
