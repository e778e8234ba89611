import type { PlanRule } from '../../deck/plan';
import { norm } from '../../geometry/region/segment';
import { NetFinder, type Probe } from '../nets/net-finder';
import { networkOf } from '../nets/network';
import type { Builder } from '../program/builder';
import type { Check, Fault } from '../program/types';
import type { Edge } from '../result';

/** Database units: more than a marker's ends were moved by snapping. */
const INSET = 0.004;

/** Keeps the pairs of edges that are on the same net, or on different ones. Nets are traced only if there is a pair. */
export function byNet(builder: Builder, rule: PlanRule, check: Check): Check {
  const { nets, layer, other = layer } = rule;
  const wanted = 'options' in rule ? rule.options?.net : undefined;
  if (wanted === undefined || nets === undefined) return check;
  const finder = builder.once(`net finder ${nets}`, () => new NetFinder(builder, networkOf(builder, nets)));
  const [own, opposite] = [layer, other].map(finder.network.conductorOf);
  const probesOf = ({ marker }: Fault): Probe[] => {
    if (marker.kind !== 'edgePair') throw new Error(`Rule ${rule.id} has no pairs to tell apart by their nets.`);
    return [...probesAt(marker.first, own), ...probesAt(marker.second, opposite)];
  };
  return async (run) => {
    const { faults } = await check(run);
    if (faults.length === 0) return { faults };
    const found = await finder.find(run, faults.flatMap(probesOf));
    const netAt = (edge: number): number | undefined => (found[2 * edge] ?? found[2 * edge + 1])?.id;
    const kept = faults.filter((_, pair) => {
      const [first, second] = [netAt(2 * pair), netAt(2 * pair + 1)];
      // A sliver that both probes miss counts either way.
      return first === undefined || second === undefined || (first === second) === (wanted === 'same');
    });
    const words = wanted === 'same' ? 'on one net' : 'between different nets';
    return { faults: kept.map((fault) => ({ ...fault, message: fault.message.replace(/\.$/, ` ${words}.`) })) };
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
