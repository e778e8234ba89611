import { grown } from '../../geometry/bounds';
import { nodeIdsUnder } from '../../plan/plan';
import { CheckError } from '../../support/errors';
import { measuresOf } from '../checks/amounts/measure';
import type { Program, Setup } from '../model/program';
import type { Job, Step, Use } from '../model/step';
import type { Value } from '../model/values';
import { Builder } from '../program/builder';
import { RIM } from '../program/call';
import { storingJobs } from '../program/storing';
import { signingJob } from '../tiling/signing';
import { checkOf } from './checks';
import { isLayer, makeStep } from './operations';
import { rootsOf } from './setup';

/** Up to this many micrometres, all that read a step share one margin. A wider reader gets a second computation. */
const NEAR_LIMIT = 2;
const MAX_GROWTH = 2 ** 28;

export function compileProgram(setup: Setup): Program {
  const builder = new Builder(setup, makeStep);
  const { steps, jobs, plan } = builder;
  // In the plan's order, so that a long chain needs no deep recursion.
  for (const id of nodeIdsUnder(plan, rootsOf(setup))) if (isLayer(plan.nodes[id])) builder.node(id);
  const ruleOfJob = jobs.map(() => -1);
  const checks = setup.rules.map((rule, index) => {
    const check = checkOf(builder, rule);
    while (ruleOfJob.length < jobs.length) ruleOfJob.push(index);
    return check;
  });
  const measures = setup.measured.map((id) => measuresOf(builder, builder.node(id)));
  const wanted = setup.wanted.map((id) => builder.node<Value>(id));
  const marginStep = Math.ceil(builder.units(NEAR_LIMIT));
  const reads = [
    ...jobs.flatMap((job) => job.uses),
    ...builder.wantedWhole.map((step) => ({ step, reach: 2 })),
    ...wanted.map((step) => ({ step, reach: 2 })),
  ];
  const near = planMargins(steps, reads, marginStep);
  const growth = [...steps.map((step) => step.growth), ...reads.map(({ step, reach }) => step.growth + reach)].reduce(
    greater,
    0,
  );
  if (growth > MAX_GROWTH) {
    throw new CheckError(
      `The rules reach ${builder.micrometres(growth)} µm, past the limit of ${builder.micrometres(MAX_GROWTH)} µm. ` +
        'Lengths in a deck are micrometres: look for one in another unit.',
    );
  }
  const frame = { setup, periods: [...builder.periods], wholeShapeLayers: [...builder.wholeShapeLayers] };
  return {
    ...{ ...frame, steps, jobs, checks, wanted, measures, ruleOfJob, near, marginStep, growth },
    storing: [...steps].map((step) => storingJobs(builder, step)),
    signing: builder.job(signingJob(frame)) as Job<never, unknown>,
    stepOf: (node) => builder.node(node),
    nearMargin: near.reduce(greater, 0),
    maxMargin: builder.maxMargin,
    domain: grown(setup.extent, growth + 2),
    recipe: builder.recipe,
  };
}

const greater = (a: number, b: number): number => Math.max(a, b);

/** A step comes after its inputs, so going backwards each knows all its readers. */
function planMargins(steps: Step<unknown>[], reads: Use[], nearLimit: number): number[] {
  const near = steps.map(() => -1);
  const read = (uses: Use[], margin: number): void => {
    for (const { step, reach } of uses)
      near[step.id] = Math.max(near[step.id], margin + reach <= nearLimit ? margin + reach : 0);
  };
  read(reads, 0);
  for (const step of steps.toReversed()) {
    if (near[step.id] < 0 || (step.isStored && step.isLight)) continue;
    // To store edges or pairs, a tile looks just past its core.
    const least = step.kind === 'polygons' ? 0 : RIM;
    near[step.id] = Math.max(near[step.id], least);
    read(step.uses, step.isStored ? least : near[step.id]);
  }
  return near.map((margin) => Math.max(margin, 0));
}
