// A script seldom outputs a check as it is: it makes polygons of the pairs, and adds other layers to them.
import type { NodeId, PlanNode } from '../../../plan/plan';
import type { Builder } from '../../program/builder';
import { type Gauge, gaugeOf, isSelection } from './gauges';

/** A layer whose elements end up in an output's markers. */
export interface Branch {
  node: NodeId;
  gauge?: Gauge;
  /** A marker may hold just a part of an element. */
  isCut: boolean;
  /** Database units by which a marker may reach past its elements. */
  slack: number;
}

/** Drawn shapes. A layer made from more than these is not gathered if the output is only a selection from it. */
const MOST_SHAPES = 500_000;
/** Of the nodes that are looked at for one output. */
const MOST_VISITS = 2000;

/** The layers that are merely listed one after the other in this one. */
export function partsOf(nodes: readonly PlanNode[], id: NodeId): NodeId[] {
  const parts = new Set([id]);
  for (const part of parts) if (nodes[part].op === 'join') for (const input of nodes[part].inputs) parts.add(input);
  return [...parts].filter((part) => nodes[part].op !== 'join');
}

/** The branches of which a layer is the union. Each ends at a layer with a gauge, or else as early as it can. */
export function branchesOf(builder: Builder, root: NodeId, given: ReadonlyMap<NodeId, Gauge>): Branch[] {
  const { nodes } = builder.plan;
  let visits = 0;
  const follow = (branch: Branch, isSifted: boolean): Branch[] => {
    const step = builder.node(branch.node);
    if (builder.isEmpty(step)) return [];
    const gauge = given.get(branch.node) ?? gaugeOf(builder, nodes, branch.node);
    if (gauge) return [{ ...branch, gauge }];
    const way = wayDown(nodes[branch.node]);
    const sifts = isSifted || way?.keeps !== 'all';
    if (!way || ++visits > MOST_VISITS || (sifts && builder.weightOf(step.sources) > MOST_SHAPES)) return [branch];
    const below = {
      isCut: branch.isCut || way.keeps === 'parts',
      slack: branch.slack + builder.units(way.growth ?? 0),
    };
    const found = way.inputs.map((node) => follow({ node, ...below }, sifts));
    const gauged = found.find((branches) => branches.some((each) => each.gauge));
    return !gauged ? [branch] : way.keeps === 'all' ? found.flat() : gauged;
  };
  return follow({ node: root, isCut: false, slack: 0 }, false);
}

/** What a node keeps of these inputs' elements. Unless that is all, each of the inputs holds the whole result. */
interface Way {
  inputs: readonly NodeId[];
  keeps: 'all' | 'some' | 'parts';
  /** Micrometres. */
  growth?: number;
}

function wayDown(node: PlanNode): Way | undefined {
  const { inputs } = node;
  const first = inputs.slice(0, 1);
  switch (node.op) {
    case 'or':
    case 'join':
    case 'merge':
    case 'separate':
    case 'mergeEdges':
    case 'pairSides':
      return { inputs, keeps: 'all' };
    case 'pairAreas':
      return node.enlargement < 0 ? undefined : { inputs, keeps: 'all', growth: 2 * node.enlargement };
    case 'edgeStrips':
      return { inputs, keeps: 'all', growth: 2 * Math.max(node.begin, node.end, node.outward, node.inward, 0) };
    case 'and':
      return { inputs, keeps: 'parts' };
    case 'not':
    case 'cutEdges':
    case 'combineEdges':
      return { inputs: first, keeps: 'parts' };
    default:
      return isSelection(node) && node.op !== 'filterPairs' ? { inputs: first, keeps: 'some' } : undefined;
  }
}
