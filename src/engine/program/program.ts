import { type Bounds, grown } from '../../geometry/bounds';
import { cellExtent } from '../../layout/scene/scene';
import { CheckError } from '../../support/errors';
import { checkOf } from '../checks';
import { type Measure, measureOf } from '../checks/measure';
import { operate } from '../operations';
import { Builder } from './builder';
import type { Setup } from './setup';
import type { Check, Job, Step, Use } from './types';

/** Up to this many micrometres, all that read a step share one margin. A wider reader gets a second computation. */
const NEAR_LIMIT = 2;
const MAX_MARGIN = 2 ** 28;

/** A plan, compiled for one layout. */
export interface Program {
  setup: Setup;
  steps: Step<unknown>[];
  jobs: Job<never, unknown>[];
  /** By rule. Undefined where the layout has no shapes that could break it. */
  checks: (Check | undefined)[];
  measures: Measure[];
  /** By job: the index of the rule that made it. */
  ruleOfJob: number[];
  /** By step: the two margins at which it is computed, or -1. */
  near: number[];
  far: number[];
  /** The widest of the near margins, and of all. */
  nearMargin: number;
  margin: number;
  /** What the tiles cover: the top cell, and as far as anything can grow from it. */
  domain: Bounds;
  periods: number[];
  wholeShapeLayers: number[];
  /** Tells apart the programs that one plan gives for different layouts. */
  recipe: string[];
}

export function compileProgram(setup: Setup): Program {
  const builder = new Builder(setup, operate);
  const { steps, jobs } = builder;
  const ruleOfJob: number[] = [];
  const checks = setup.rules.map((rule, index) => {
    const check = checkOf(builder, rule);
    while (ruleOfJob.length < jobs.length) ruleOfJob.push(index);
    return check;
  });
  const measures = setup.measured.map((layer) => measureOf(builder, layer));
  const { near, far } = planMargins(steps, jobs, builder.units(NEAR_LIMIT));
  const margin = Math.max(0, ...far);
  if (margin > MAX_MARGIN) {
    throw new CheckError(
      `The rules reach ${builder.micrometres(margin)} µm, past the limit of ${builder.micrometres(MAX_MARGIN)} µm. ` +
        'Lengths in a deck are micrometres: look for one in another unit.',
    );
  }
  return {
    ...{ setup, steps, jobs, checks, measures, ruleOfJob, near, far, margin },
    nearMargin: Math.max(0, ...near),
    domain: grown(cellExtent(setup.scene, setup.scene.top), margin + 2),
    periods: [...builder.periods],
    wholeShapeLayers: [...builder.wholeShapeLayers],
    recipe: builder.recipe,
  };
}

/** A step comes after its inputs, so going backwards each knows all its readers. */
function planMargins(
  steps: Step<unknown>[],
  jobs: Job<never, unknown>[],
  nearLimit: number,
): { near: number[]; far: number[] } {
  const [near, far] = [steps.map(() => -1), steps.map(() => -1)];
  const read = (uses: Use[], margin: number): void => {
    for (const { step, reach } of uses) {
      if (margin + reach <= nearLimit) near[step.id] = Math.max(near[step.id], margin + reach);
      far[step.id] = Math.max(far[step.id], margin + reach);
    }
  };
  const jobsOfSteps = new Set(steps.flatMap((step) => step.jobs ?? []));
  for (const job of jobs) if (!jobsOfSteps.has(job)) read(job.uses, 0);
  for (const step of steps.toReversed()) {
    if (far[step.id] < 0) continue;
    for (const margin of [near[step.id], far[step.id]]) if (margin >= 0) read(step.uses, margin);
    for (const job of step.jobs ?? []) read(job.uses, 0);
  }
  return { near, far };
}
