import { type NodeId, nodeIdsUnder, type PlanNode } from './plan';

/** These keep a part of their first input. */
const KEEPING: ReadonlySet<string> = new Set<PlanNode['op']>([
  ...(['not', 'interacting', 'notInteracting', 'inside', 'outside', 'select', 'interactingCount'] as const),
  ...(['connected', 'related', 'measured', 'merge', 'separate'] as const),
  ...([
    'edges',
    'edgeParts',
    'selectEdges',
    'outline',
    'mergeEdges',
    'cutEdges',
    'filterEdges',
    'relatedEdges',
  ] as const),
]);

/**
 * The number pairs of drawn layers within whose shapes all of a node lies. Undefined where it can lie beside what is
 * drawn, as holes and grown shapes do.
 */
export function basesOf(nodes: PlanNode[], root: NodeId): string[] | undefined {
  const known = new Map<NodeId, string[] | undefined>();
  const of = (id: NodeId): string[] | undefined => known.get(id);
  const find = (node: PlanNode): string[] | undefined => {
    if (node.op === 'drawn' || node.op === 'drawnInCells' || node.op === 'drawnSelected') return [node.layer];
    if (node.op === 'drawnShapes') return node.layers;
    const [first, second] = node.inputs as NodeId[];
    const mode = node.op === 'edgeBoolean' || node.op === 'combineEdges' ? node.mode : node.op;
    // Of a derived layer and a drawn one, the drawn one is mostly a marker that says where.
    if (mode === 'and')
      return nodes[first].op === 'drawn' && nodes[second].op !== 'drawn'
        ? (of(second) ?? of(first))
        : (of(first) ?? of(second));
    if (mode === 'or' || mode === 'xor' || mode === 'join') {
      const all = node.inputs.map(of);
      return all.includes(undefined) ? undefined : [...new Set((all as string[][]).flat())];
    }
    if (node.op !== 'size') return KEEPING.has(mode) ? of(first) : undefined;
    const inner = nodes[first];
    return node.by < 0 ? of(first) : inner.op === 'size' && inner.by === -node.by ? of(inner.inputs[0]) : undefined;
  };
  for (const id of nodeIdsUnder({ nodes }, [root])) known.set(id, find(nodes[id]));
  return of(root);
}
