import { type NodeId, nodeIdsUnder } from '../../../plan/plan';
import type { NetQuery } from '../../model/faults';
import type { Run } from '../../model/step';
import { NetFinder } from '../../nets/net-finder';
import { networkOf } from '../../nets/network';
import type { Builder } from '../../program/builder';
import { netQuery } from '../by-net';

/** The way to the nets of an output's markers, if it is made from one set of nets. */
export function netsUnder(builder: Builder, outputs: NodeId[]): ((run: Run) => NetQuery) | undefined {
  const { plan } = builder;
  if (!builder.once('has connections', () => plan.nodes.some(({ op }) => op === 'connections'))) return undefined;
  const traced = nodeIdsUnder(plan, outputs).flatMap((id) => {
    const node = plan.nodes[id];
    if (node.op === 'withNets') return { nets: node.inputs[1], conductor: node.conductor, isWhole: false };
    if (node.op === 'selectByNets') return { nets: node.inputs[0], conductor: node.conductor, isWhole: true };
    return node.op === 'antennas' ? { nets: node.inputs[0], conductor: node.metal.conductor, isWhole: true } : [];
  });
  if (traced.length === 0 || traced.some(({ nets }) => nets !== traced[0].nets)) return undefined;
  const [{ nets }] = traced;
  const finder = builder.once(`net finder ${nets}`, () => new NetFinder(builder, networkOf(builder, nets)));
  const marked = [...new Set(traced.map(({ conductor }) => conductor))];
  const marksConductor = traced.every(({ isWhole }) => isWhole);
  return (run) =>
    netQuery(run, finder, { conductors: plan.nodes[nets].inputs, marked: [marked, marked], marksConductor });
}
