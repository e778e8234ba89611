import { drawnLayersOf, inputsOfRule, type Plan, type PlanRule } from '../plan/plan';
import type { RectangleAlgorithm } from '../geometry/rectangle-intersection';
import type { Layout } from '../layout/model';
import { cellExtent } from '../layout/scene/scene';
import { boxInMicrometres } from '../support/units';
import { refuseFlood } from '../engine/limits';
import { compileProgram, type Program } from '../engine/compiler/compile';
import { makeSetup } from '../engine/compiler/setup';
import type { Found } from '../engine/model/step';
import type { Findings, Profile, RuleOutcome } from './model';
import { type Session, type SplitOptions, withSession } from '../engine/run/session';
import { describeFaults } from './describe';

export interface RunOptions extends SplitOptions {
  rules: PlanRule[];
  algorithm?: RectangleAlgorithm;
}

/** Checks a top cell against some of a plan's rules. The findings do not depend on how the work is split. */
export async function runPlan(layout: Layout, top: number, plan: Plan, options: RunOptions): Promise<Findings> {
  const phases: Profile['phases'] = [];
  let lapStart = performance.now();
  const lap = (name: string): void => {
    phases.push({ name, seconds: (performance.now() - lapStart) / 1000 });
    lapStart = performance.now();
  };
  const setup = { ...makeSetup(layout, top, plan, options.rules), algorithm: options.algorithm };
  lap('index');
  const program = compileProgram(setup);
  const { found, profile } = await withSession(program, options, async (session) => {
    lap('plan');
    const results = await Promise.all(program.checks.map((check) => check?.(session.run)));
    return { found: results, profile: profileOf(program, session, phases) };
  });
  lap('sweep');
  refuseFlood(found.reduce((sum, result) => sum + (result?.faults.length ?? 0), 0));
  const rules = options.rules.map(({ id }, i) => outcomeOf(id, found[i], layout.dbu));
  const { violations, placements } = describeFaults(layout, program, found);
  lap('locate');
  return {
    rules,
    violations,
    placements,
    bbox: boxInMicrometres(cellExtent(setup.scene, top), layout.dbu),
    shapeCount: shapesOn(program, drawnLayersOf(plan, options.rules.flatMap(inputsOfRule))),
    profile,
  };
}

function outcomeOf(id: string, found: Found | undefined, dbu: number): RuleOutcome {
  if (!found) return { id, status: 'empty', violations: 0 };
  const windows = found.windows?.map(({ bounds, value }) => ({ bbox: boxInMicrometres(bounds, dbu), value }));
  return { id, status: 'ran', violations: found.faults.length, ...(windows && { windows }) };
}

function shapesOn({ setup: { scene } }: Program, layers: string[]): number {
  return layers.reduce(
    (sum, name) => sum + scene.flatCounts[scene.top * scene.layers.length + scene.layers.indexOf(name)],
    0,
  );
}

function profileOf(program: Program, session: Session, phases: Profile['phases']): Profile {
  const { plan, rules } = program.setup;
  const seconds = rules.map(() => 0);
  program.ruleOfJob.forEach((rule, job) => (seconds[rule] += session.threads.secondsOf(job)));
  return {
    threads: session.threadCount,
    strips: session.tiling.strips,
    tiles: session.tiling.tiles.length,
    tilesSwept: session.run.distinctTiles,
    rounds: session.run.rounds,
    phases,
    rules: rules.map((rule, i) => ({
      id: rule.id,
      seconds: seconds[i],
      shapes: shapesOn(program, drawnLayersOf(plan, inputsOfRule(rule))),
    })),
  };
}
