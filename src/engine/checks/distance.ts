import type { Relation } from '../../plan/plan';
import { shortestWay } from '../../geometry/lines/distance';
import { snap } from '../../geometry/lines/segment';
import { edgesOfPair, pairFinder } from '../markers/close-pairs';
import { asEdge } from '../markers/edges';
import type { ClosePair } from '../markers/pairs';
import type { Builder } from '../program/builder';
import { type Fault, Faults } from '../model/faults';
import type { Check } from '../model/step';
import type { Rule } from './types';
import { length } from './wording';

export type DistanceRule = Rule<'width' | 'space' | 'separation' | 'extension' | 'enclosure'>;

export function distanceCheck(builder: Builder, rule: DistanceRule, relation: Relation): Check | undefined {
  const finder = pairFinder(builder, { ...rule, relation });
  if (!finder) return undefined;
  // Many violations have few different values, and share the words for each.
  const wordings = new Map<number, { measured: number; message: string }>();
  const wordingOf = (hundredths: number): { measured: number; message: string } => {
    const known = wordings.get(hundredths);
    if (known) return known;
    const measured = builder.micrometres(hundredths / 100);
    const message = `${finding(rule, relation, length(measured, rule.min))}, needs ${length(rule.min)}.`;
    wordings.set(hundredths, { measured, message });
    return { measured, message };
  };
  const fault = (pair: ClosePair): Fault => {
    const { from, to } = shortestWay(pair.a, pair.b);
    const { measured, message } = wordingOf(Math.floor(finder.metric.distance(pair.a, pair.b) * 100 + 0.2));
    const [first, second] = edgesOfPair(relation, pair).map(asEdge);
    return {
      marker: { kind: 'edgePair', first, second, way: [snap(from.x), snap(from.y), snap(to.x), snap(to.y)] },
      message,
      measured,
      limit: rule.min,
      unit: 'µm',
    };
  };
  return async (run) => ({ faults: Faults.from(await finder.gather(run), fault) });
}

function finding(rule: DistanceRule, relation: Relation, measured: string): string {
  const { layerName, otherName } = rule;
  if (relation === 'width') return `${layerName} is ${measured} wide`;
  if (relation === 'separation') return `${layerName} is ${measured} from ${otherName}`;
  if (relation === 'extension') return `${otherName} reaches ${measured} past ${layerName}`;
  const beside = 'widerThan' in rule && rule.widerThan !== undefined ? ` wider than ${length(rule.widerThan)}` : '';
  return beside ? `The gap beside ${layerName}${beside} is ${measured}` : `The gap in ${layerName} is ${measured}`;
}
