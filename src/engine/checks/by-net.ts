import type { NodeId, PlanRule } from '../../plan/plan';
import { norm } from '../../geometry/lines/segment';
import { NetFinder, type Probe } from '../nets/net-finder';
import { type Network, networkOf } from '../nets/network';
import type { Builder } from '../program/builder';
import { type Fault, Faults, type NetQuery } from '../model/faults';
import type { Check, Run } from '../model/step';
import type { Edge } from '../result';

/** Database units: more than a marker's ends were moved by snapping. */
const INSET = 0.004;

/** Whether each pair's edges are on one net. Undefined for a sliver that the probes miss. */
type Comparison = (run: Run, pairs: Fault[]) => Promise<(boolean | undefined)[]>;

/**
 * Keeps the pairs of edges that are on the same net, or on different ones. Most pairs are notches, which their layer
 * alone shows to be on one net. All conductors are traced only if others are left.
 */
export function byNet(builder: Builder, rule: PlanRule, check: Check): Check {
  const { nets, layer, other = layer } = rule;
  const wanted = 'options' in rule ? rule.options?.net : undefined;
  if (wanted === undefined || nets === undefined) return check;
  const finderOf = (key: string, network: () => Network): NetFinder =>
    builder.once(`net finder ${nets} ${key}`, () => new NetFinder(builder, network()));
  const alone = layer === other && finderOf(`${layer}`, () => networkOf(builder, nets, 0, [layer]));
  const inLayer = alone ? comparison(alone, layer, layer) : undefined;
  const whole = finderOf('all', () => networkOf(builder, nets));
  const inChip = comparison(whole, layer, other);
  const { labels, conductorOf } = whole.network;
  const marked: NetQuery['marked'] = [[conductorOf(layer)], [conductorOf(other)]];
  const words = wanted === 'same' ? 'on one net' : 'between different nets';
  return async (run) => {
    const faults = [...(await check(run)).faults];
    const isNotch = (await inLayer?.(run, faults)) ?? [];
    const rest = faults.filter((_, pair) => !isNotch[pair]);
    const isSame = await inChip(run, rest);
    const kept = [
      ...faults.filter((_, pair) => isNotch[pair] && wanted === 'same'),
      ...rest.filter((_, pair) => isSame[pair] === undefined || isSame[pair] === (wanted === 'same')),
    ];
    return {
      faults: Faults.from(kept, (fault) => ({ ...fault, message: fault.message.replace(/\.$/, ` ${words}.`) })),
      nets: netQuery(run, whole, { conductors: builder.plan.nodes[nets].inputs, labels, marked }),
    };
  };
}

export function netQuery(run: Run, finder: NetFinder, facts: Omit<NetQuery, 'find'>): NetQuery {
  const find: NetQuery['find'] = async (probes) => (await finder.find(run, probes)).map((net) => net?.id);
  return { ...facts, find };
}

function comparison(finder: NetFinder, layer: NodeId, other: NodeId): Comparison {
  const [own, opposite] = [layer, other].map(finder.network.conductorOf);
  const probesOf = ({ marker }: Fault): Probe[] => {
    if (marker.kind !== 'edgePair') throw new Error('Only pairs of edges can be told apart by their nets.');
    return [...probesAt(marker.first, own), ...probesAt(marker.second, opposite)];
  };
  return async (run, pairs) => {
    if (pairs.length === 0) return [];
    const found = await finder.find(run, pairs.flatMap(probesOf));
    const netAt = (edge: number): number | undefined => (found[2 * edge] ?? found[2 * edge + 1])?.id;
    return pairs.map((_, pair) => {
      const [first, second] = [netAt(2 * pair), netAt(2 * pair + 1)];
      return first === undefined || second === undefined ? undefined : first === second;
    });
  };
}

/** The middle of an edge, and a point just inside the material there. */
function probesAt([x1, y1, x2, y2]: Edge, conductor: number): Probe[] {
  const [x, y] = [(x1 + x2) / 2, (y1 + y2) / 2];
  const scale = INSET / (norm(x2 - x1, y2 - y1) || 1);
  return [
    { x, y, conductor },
    { x: x - (y2 - y1) * scale, y: y + (x2 - x1) * scale, conductor },
  ];
}
