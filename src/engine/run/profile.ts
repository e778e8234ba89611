import { drawnLayersOf, inputsOfRule, type NodeId } from '../../plan/plan';
import { groupBy } from '../../support/group';
import type { Program } from '../model/program';
import type { Profile } from '../result';
import type { Session } from './session';

/** The shapes that the nodes are made from, each placement counted. */
export function shapesUnder({ setup: { plan, scene } }: Program, nodes: NodeId[]): number {
  const layers = drawnLayersOf(plan, nodes).map((name) => scene.layers.indexOf(name));
  return layers.reduce(
    (sum, layer) => sum + (layer < 0 ? 0 : scene.flatCounts[scene.top * scene.layers.length + layer]),
    0,
  );
}

export function profileOf(session: Session, phases: Profile['phases']): Profile {
  const { program, threads, tiling, run } = session;
  const { plan, rules } = program.setup;
  const seconds = rules.map(() => 0);
  program.ruleOfJob.forEach((rule, job) => rule >= 0 && (seconds[rule] += threads.secondsOf('jobs', job)));
  rules.forEach((rule, i) => (seconds[i] += rule.check === 'output' ? storingSeconds(session, inputsOfRule(rule)) : 0));
  return {
    threads: threads.count,
    strips: tiling.strips,
    tiles: tiling.tiles.length,
    tilesSwept: run.swept.size,
    rounds: run.rounds,
    phases,
    work: threads.work,
    rules: rules.map((rule, i) => ({
      id: rule.id,
      seconds: seconds[i],
      shapes: shapesUnder(program, inputsOfRule(rule)),
    })),
    ...(plan.origins && { lines: lineTimesOf(session) }),
  };
}

function storingSeconds({ program, threads }: Session, nodes: NodeId[]): number {
  const jobs = nodes.flatMap((node) => Object.values(program.storing[program.stepOf(node).id]));
  return jobs.reduce((sum, { id }) => sum + threads.secondsOf('jobs', id), 0);
}

/** The time of each operation goes to the line that first asked for it. The costliest come first. */
export function lineTimesOf({ program: { setup, steps }, threads }: Session): NonNullable<Profile['lines']> {
  const { nodes, origins = [] } = setup.plan;
  const made = steps.filter(({ node }) => origins[node] !== undefined);
  return [...groupBy(made, ({ node }) => `${nodes[node].op} ${origins[node]}`).values()]
    .map((own) => ({
      place: origins[own[0].node] as string,
      operation: nodes[own[0].node].op,
      seconds: own.reduce((sum, { id }) => sum + threads.secondsOf('steps', id), 0),
    }))
    .filter(({ seconds }) => seconds > 0)
    .sort((a, b) => b.seconds - a.seconds);
}
