import type { NodeId } from '../../../plan/plan';
import { isFlood } from '../../limits';
import { Faults, type Verdict } from '../../model/faults';
import type { Run } from '../../model/step';
import type { Value } from '../../model/values';
import type { Builder } from '../../program/builder';
import type { Marker } from '../../result';
import { describeReading, type Reading } from '../readings';
import type { CheckMaker, Rule } from '../types';
import { type Attribution, attributor } from './attribution';
import { branchesOf, partsOf } from './branches';
import { countElements, markersOf } from './markers';
import { netsUnder } from './nets';

/** Each element of a script's output is a violation. */
export const output: CheckMaker<'output'> = (builder, rule) => {
  const parts = rule.outputs
    .flatMap((call) => {
      const source = { file: call.file, line: call.line };
      return partsOf(builder.plan.nodes, call.node).map((node) => ({ node, source, step: builder.node<Value>(node) }));
    })
    .filter(({ step }) => !builder.isEmpty(step));
  if (parts.length === 0) return undefined;
  const gathers = parts.map(({ step }) => builder.whole(step));
  const nets = netsUnder(
    builder,
    parts.map(({ node }) => node),
  );
  return async (run) => {
    const layers = await Promise.all(gathers.map((gather) => gather(run)));
    const counts = parts.map(({ step }, i) => countElements(step.kind, layers[i]));
    const total = counts.reduce((sum, count) => sum + count, 0);
    const faults = new Faults();
    if (isFlood(total)) return { faults, unlisted: total };
    const readers = await Promise.all(
      parts.map(async ({ node }, i) => (counts[i] > 0 ? readerOf(builder, run, node) : undefined)),
    );
    readers.forEach((read, i) => {
      const { node, source, step } = parts[i];
      if (!read) return;
      for (const marker of markersOf(step.kind, layers[i])) {
        const { reading, layers: edges, pair } = read(marker);
        faults.add(marker, { ...verdictOf(rule, reading), source, node, edges, pair });
      }
    });
    return { faults, nets: nets?.(run) };
  };
};

/** Only an output that has markers comes here, so a clean layout pays nothing for the layers that this gathers. */
async function readerOf(builder: Builder, run: Run, node: NodeId): Promise<(marker: Marker) => Attribution> {
  const branches = branchesOf(builder, node);
  if (branches.length === 1 && branches[0].node === node) {
    const [{ gauge }] = branches;
    return (marker) => ({ reading: gauge?.read(marker), layers: gauge?.layers });
  }
  const steps = branches.map((branch) => builder.node<Value>(branch.node));
  const layers = await Promise.all(steps.map((step) => run.whole(step)));
  if (isFlood(4 * layers.reduce((sum, layer, i) => sum + countElements(steps[i].kind, layer), 0))) return () => ({});
  return attributor(branches.map((branch, i) => ({ branch, markers: markersOf(steps[i].kind, layers[i]) })));
}

function verdictOf({ id, description }: Rule<'output'>, reading: Reading | undefined): Verdict {
  const words = description?.trim().replace(/\s*\n\s*/g, ' ') || `The script reports this under ${id}`;
  const sentence = /[.!?]$/.test(words) ? words : `${words}.`;
  if (!reading) return { message: sentence };
  const { measured, limit, unit } = reading;
  return { message: `${sentence} Here ${describeReading(reading)}.`, measured, limit, unit };
}
