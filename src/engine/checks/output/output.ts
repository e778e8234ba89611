import type { NodeId } from '../../../plan/plan';
import { isFlood } from '../../limits';
import type { Verdict } from '../../model/faults';
import type { Run } from '../../model/step';
import type { Value } from '../../model/values';
import type { Builder } from '../../program/builder';
import type { Marker } from '../../result';
import { describeReading, type Reading } from '../readings';
import type { CheckMaker, Rule } from '../types';
import { type Attribution, attributor } from './attribution';
import { branchesOf, partsOf } from './branches';
import { amountFinder, type Cause, gaugeOfWeighed, OutputFaults } from './causes';
import type { Gauge } from './gauges';
import { countElements, markersOf } from './markers';
import { netsUnder } from './nets';
import { type Scales, scalesUnder } from './weights';

type Reader = (marker: Marker) => Attribution & { cause: Cause };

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
  const scales = parts.map(({ node }) => scalesUnder(builder, node));
  const nets = netsUnder(
    builder,
    parts.map(({ node }) => node),
  );
  return async (run) => {
    const layers = await Promise.all(gathers.map((gather) => gather(run)));
    const counts = parts.map(({ step }, i) => countElements(step.kind, layers[i]));
    const total = counts.reduce((sum, count) => sum + count, 0);
    const faults = new OutputFaults();
    if (isFlood(total)) return { faults, unlisted: total };
    const readers = await Promise.all(
      parts.map(async ({ node }, i) => (counts[i] > 0 ? readerOf(builder, run, node, scales[i]) : undefined)),
    );
    readers.forEach((read, i) => {
      const { node, source, step } = parts[i];
      if (!read) return;
      for (const marker of markersOf(step.kind, layers[i])) {
        const { reading, layers: edges, pair, cause } = read(marker);
        faults.causes.push(cause);
        faults.add(marker, { ...verdictOf(rule, reading), source, node, edges, pair });
      }
    });
    return { faults, nets: nets?.(run) };
  };
};

/** Only an output that has markers comes here, so a clean layout pays nothing for the layers that this gathers. */
async function readerOf(builder: Builder, run: Run, node: NodeId, scales: Map<NodeId, Scales>): Promise<Reader> {
  const weighed = new Map(await Promise.all([...scales].map(async ([id, weigh]) => [id, await weigh(run)] as const)));
  const gauges = new Map<NodeId, Gauge>();
  for (const [id, all] of weighed) if (all.some(({ reading }) => reading)) gauges.set(id, gaugeOfWeighed(all));
  const attribute = await attributorOf(builder, run, node, gauges);
  const amountsAt = weighed.size > 0 ? amountFinder(weighed) : undefined;
  let latest: Cause = {};
  return (marker) => {
    const attribution = attribute(marker);
    const quantity = attribution.reading?.quantity;
    const branches = attribution.reading && attribution.branches;
    const amounts = branches?.length === 1 && branches[0].gauge?.isWeighed ? undefined : amountsAt?.(marker);
    // Millions of markers can share one.
    if (amounts || latest.amounts || quantity !== latest.quantity || branches !== latest.branches)
      latest = { quantity, branches, amounts };
    return { ...attribution, cause: latest };
  };
}

async function attributorOf(
  builder: Builder,
  run: Run,
  node: NodeId,
  gauges: ReadonlyMap<NodeId, Gauge>,
): Promise<(marker: Marker) => Attribution> {
  const branches = branchesOf(builder, node, gauges);
  if (branches.length === 1 && branches[0].node === node) {
    const [{ gauge }] = branches;
    return (marker) => ({ reading: gauge?.read(marker), layers: gauge?.layers, branches });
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
