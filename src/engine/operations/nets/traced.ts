import { onGrid, type ShapeList } from '../../../geometry/lists/shape-list';
import type { Connections, TracedNode } from '../../../plan/nodes/nets';
import type { Step } from '../../model/step';
import { NetSurvey } from '../../nets/net-survey';
import { networkOf } from '../../nets/network';
import type { Builder, StepMaker } from '../../program/builder';
import { ScriptJudge, stagesOf } from './judges';
import { withNets } from './with-nets';

type Traced<Op> = TracedNode & { op: Op };

const connectionsOf = (builder: Builder, id: number): Connections => builder.plan.nodes[id] as Connections;

const startsWith = <Item>(all: Item[], start: Item[]): boolean =>
  JSON.stringify(all.slice(0, start.length)) === JSON.stringify(start);

const grewFrom = (later: Connections, earlier: Connections): boolean =>
  startsWith(later.inputs, earlier.inputs) && startsWith(later.links, earlier.links);

/** A script adds links between its checks. One tracing serves all the stages. */
function surveyOf(builder: Builder, nets: number): NetSurvey {
  const connections = connectionsOf(builder, nets);
  const network = networkOf(builder, nets);
  const all = builder.once('net surveys', (): { latest: Connections; survey: NetSurvey }[] => []);
  const known = all.find(({ latest }) => grewFrom(latest, connections) || grewFrom(connections, latest));
  if (!known) return all[all.push({ latest: connections, survey: new NetSurvey(builder, network) }) - 1].survey;
  if (grewFrom(connections, known.latest)) known.latest = connections;
  known.survey.extendTo(network);
  return known.survey;
}

/** The polygons that a test yields. It needs each of the given conductors on a net, and looks at those of the first. */
function surveyed(
  builder: Builder,
  node: TracedNode,
  needed: number[],
  stage: number,
  addTest: (judge: ScriptJudge) => number,
): Step<ShapeList> {
  const [[nets], [subject]] = [node.inputs, needed];
  const { inputs } = connectionsOf(builder, nets);
  if (needed.some((conductor) => builder.isEmpty(builder.layer(inputs[conductor])))) return builder.emptyOf('shapes');
  const conductors = inputs.map((input) => builder.layer(input));
  return builder.gathered(JSON.stringify(node), 'shapes', conductors, () => {
    const survey = surveyOf(builder, nets);
    const known = survey.judges.find((each) => each.subject === subject && each.readings[0].stage === stage);
    const judge = (known as ScriptJudge | undefined) ?? new ScriptJudge(subject, stage, builder.dbu);
    if (!known) survey.judges.push(judge);
    const test = addTest(judge);
    return async (run) => ({ polygons: (await survey.polygonsOf(run, judge, test)).map(onGrid) });
  });
}

export const TRACED_STEPS: { [Op in TracedNode['op']]: StepMaker<Traced<Op>> } = {
  withNets,
  antennas: (builder, node) => {
    const stage = connectionsOf(builder, node.inputs[0]).links.length;
    return surveyed(builder, node, [node.gate.conductor, node.metal.conductor], stage, (judge) =>
      judge.addAntenna(node),
    );
  },
  selectByNets: (builder, node) => {
    const stage = Math.min(...stagesOf(node.annotation));
    return surveyed(builder, node, [node.conductor], stage, (judge) => judge.addAnnotation(node.annotation));
  },
};
