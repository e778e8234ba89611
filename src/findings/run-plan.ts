import { Engine, type EngineOptions } from '../engine/engine';
import type { Program } from '../engine/model/program';
import type { Found } from '../engine/model/faults';
import { profileOf, shapesUnder } from '../engine/run/profile';
import type { Layout } from '../layout/model';
import { cellExtent } from '../layout/scene/scene';
import { inputsOfRule, type Plan, type PlanRule } from '../plan/plan';
import { defineLazily } from '../support/lazy-property';
import { boxInMicrometres } from '../support/units';
import { describeFaults } from './describe';
import { refuseFloodOf } from './flood';
import type { Findings, Profile, RuleOutcome } from './model';
import { attachNets } from './nets/probed';

export interface RunOptions extends EngineOptions {
  rules: PlanRule[];
}

/** Checks a top cell against some of a plan's rules. The findings do not depend on how the work is split. */
export async function runPlan(layout: Layout, top: number, plan: Plan, options: RunOptions): Promise<Findings> {
  const engine = new Engine(layout, top, options);
  return runRules(engine, plan, options.rules).finally(() => engine.close());
}

/** The same on an engine that has already answered a script's questions. */
export async function runRules(engine: Engine, plan: Plan, rules: PlanRule[]): Promise<Findings> {
  const phases: Profile['phases'] = [];
  let lapStart = performance.now();
  const lap = (name: string): void => {
    phases.push({ name, seconds: (performance.now() - lapStart) / 1000 });
    lapStart = performance.now();
  };
  const { program, found, profile } = await engine.run(
    plan,
    { rules },
    async (session) => {
      const results = await Promise.all(session.program.checks.map((check) => check?.(session.run)));
      refuseFloodOf(rules, results, session.run.flood);
      await Promise.all(
        results.map(
          async (result) =>
            result?.nets && attachNets(engine.layout, session.program.setup, result.faults, result.nets),
        ),
      );
      return { program: session.program, found: results, profile: profileOf(session, phases) };
    },
    lap,
  );
  lap('sweep');
  const { list, placements, counts } = await describeFaults(engine.layout, program, found);
  lap('locate');
  const findings: Findings = {
    rules: rules.map(({ id }, i) => outcomeOf(id, found[i], counts[i], program)),
    list,
    violations: [],
    placements,
    bbox: boxInMicrometres(cellExtent(program.setup.scene, engine.top), program.setup.dbu),
    shapeCount: shapesUnder(program, rules.flatMap(inputsOfRule)),
    profile,
  };
  defineLazily(findings, 'violations', () => [...list]);
  return findings;
}

function outcomeOf(id: string, found: Found | undefined, violations: number, { setup: { dbu } }: Program): RuleOutcome {
  if (!found) return { id, status: 'empty', violations: 0 };
  const windows = found.windows?.map(({ bounds, value }) => ({ bbox: boxInMicrometres(bounds, dbu), value }));
  return { id, status: 'ran', violations, ...(windows && { windows }) };
}
